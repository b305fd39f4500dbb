package ablej.runtime;

/** Opens connections, and runs the statements of classes that were translated before there were plans. */
public final class Sql {
    private Sql() {}

    public static void register(String driver) throws java.sql.SQLException {
        try {
            Class.forName(driver);
        } catch (ClassNotFoundException missing) {
            throw failure("the driver " + driver + " is not on the class path", "08001", missing);
        }
    }

    public static java.sql.Connection open(String url) throws java.sql.SQLException {
        return java.sql.DriverManager.getConnection(url);
    }

    public static int update(java.sql.Connection connection, String text, SqlValue[] values) throws java.sql.SQLException {
        return SqlPlainText.statement(connection, text, values).update();
    }

    public static java.sql.ResultSet query(java.sql.Connection connection, String text, SqlValue[] values) throws java.sql.SQLException {
        return SqlPlainText.statement(connection, text, values).results();
    }

    public static SqlRows rows(java.sql.Connection connection, String text, SqlValue[] values, String types) throws java.sql.SQLException {
        return SqlPlainText.statement(connection, text, values).rows(types);
    }

    static java.sql.SQLException failure(String message, String state, Throwable cause) {
        java.sql.SQLException failure = new java.sql.SQLException(message, state);
        failure.initCause(cause);
        return failure;
    }
}
