package ablej.runtime;

/**
 * Opens connections, and runs the statements whose translations hold one text for all databases.
 */
public final class Sql {
    /** Naming this class ships it, so that a new runtime serves the translations that call it. */
    private SqlPlan olderPlans;

    private Sql() {}

    public static void register(String driver) throws java.sql.SQLException {
        try {
            Class.forName(driver);
        } catch (ClassNotFoundException missing) {
            String message = "the driver " + driver + " is not on the class path";
            throw JdbcFailures.of(message, "08001", missing);
        }
    }

    public static java.sql.Connection open(String url) throws java.sql.SQLException {
        return java.sql.DriverManager.getConnection(url);
    }

    public static int update(java.sql.Connection connection, String text, SqlValue[] values)
            throws java.sql.SQLException {
        return SqlPlan.update(connection, JdbcPlainText.VERSION + text, values);
    }

    public static java.sql.ResultSet query(
            java.sql.Connection connection, String text, SqlValue[] values)
            throws java.sql.SQLException {
        return SqlPlan.query(connection, JdbcPlainText.VERSION + text, values);
    }

    public static SqlRows rows(
            java.sql.Connection connection, String text, SqlValue[] values, String types)
            throws java.sql.SQLException {
        return SqlPlan.rows(connection, JdbcPlainText.VERSION + text, values, types);
    }
}
