package ablej.runtime;

/** What older translations call in place of JdbcRows. */
public final class SqlRows {
    private final JdbcRows rows;
    private SqlRow row;

    SqlRows(JdbcRows rows) { this.rows = rows; }

    public boolean next() throws java.sql.SQLException {
        boolean hasRow = rows.next();
        if (hasRow) row = new SqlRow(rows.row());
        return hasRow;
    }

    public SqlRow row() { return row; }

    public void close() throws java.sql.SQLException { rows.close(); }

    public void abandon() { rows.abandon(null); }
}
