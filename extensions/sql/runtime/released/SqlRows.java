package ablej.runtime;

/** What older translations call in place of JdbcRows. */
public final class SqlRows {
    private final JdbcRows rows;

    SqlRows(JdbcRows rows) { this.rows = rows; }

    public boolean next() throws java.sql.SQLException { return rows.next(); }

    public SqlRow row() { return new SqlRow(rows.copy()); }

    public void close() throws java.sql.SQLException { rows.close(); }

    public void abandon() { rows.abandon(null); }
}
