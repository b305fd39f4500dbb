package ablej.runtime;

/** A running query, which owns its statement. */
public final class SqlRows {
    private final java.sql.Statement statement;
    private final String types;
    private SqlRow row;
    final java.sql.ResultSet results;
    final SqlDialect dialect;

    SqlRows(java.sql.Statement statement, java.sql.ResultSet results, String types, SqlDialect dialect) {
        this.statement = statement;
        this.results = results;
        this.types = types;
        this.dialect = dialect;
    }

    /** Reads each column once and in order, which is all that JDBC promises will work. */
    public boolean next() throws java.sql.SQLException {
        if (!results.next()) return false;
        SqlValue[] values = new SqlValue[types.length()];
        for (int i = 0; i < values.length; i++) values[i] = SqlValue.read(results, i + 1, types.charAt(i), dialect);
        row = new SqlRow(values);
        return true;
    }

    public SqlRow row() { return row; }

    /** Closing a statement closes its results. */
    public void close() throws java.sql.SQLException { statement.close(); }
}
