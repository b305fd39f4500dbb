package ablej.runtime;

/** Opens connections and runs statements. No statement stays open unless the caller gets what closes it. */
public final class Sql {
    private Sql() {}

    public static void register(String driver) throws java.sql.SQLException {
        try {
            Class.forName(driver);
        } catch (ClassNotFoundException missing) {
            java.sql.SQLException failure = new java.sql.SQLException("the driver " + driver + " is not on the class path", "08001");
            failure.initCause(missing);
            throw failure;
        }
    }

    public static java.sql.Connection open(String url) throws java.sql.SQLException {
        return java.sql.DriverManager.getConnection(url);
    }

    public static int update(java.sql.Connection connection, String text, SqlValue[] values) throws java.sql.SQLException {
        SqlDialect dialect = SqlDialect.of(connection);
        java.sql.PreparedStatement statement = connection.prepareStatement(dialect.spell(text, values));
        try {
            bind(statement, values, dialect);
            return statement.executeUpdate();
        } finally {
            statement.close();
        }
    }

    public static java.sql.ResultSet query(java.sql.Connection connection, String text, SqlValue[] values) throws java.sql.SQLException {
        return SqlResults.over(rows(connection, text, values, ""));
    }

    /** The types are those of the columns, as SqlValue spells them. */
    public static SqlRows rows(java.sql.Connection connection, String text, SqlValue[] values, String types) throws java.sql.SQLException {
        SqlDialect dialect = SqlDialect.of(connection);
        java.sql.PreparedStatement statement = connection.prepareStatement(dialect.spell(text, values));
        SqlRows rows = null;
        try {
            bind(statement, values, dialect);
            rows = new SqlRows(statement, statement.executeQuery(), types, dialect);
            return rows;
        } finally {
            if (rows == null) statement.close();
        }
    }

    private static void bind(java.sql.PreparedStatement statement, SqlValue[] values, SqlDialect dialect) throws java.sql.SQLException {
        for (int i = 0; i < values.length; i++) values[i].bind(statement, i + 1, dialect);
    }
}
