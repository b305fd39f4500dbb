package ablej.runtime;

/** A temporary table that holds a long list for Derby, which has no arrays. */
public final class JdbcListTable {
    private static long created;

    final String name = newName();
    /** The statement's next such table, or null. */
    final JdbcListTable next;
    private final JdbcValue[] elements;
    private final String type;
    private boolean exists;

    JdbcListTable(JdbcValue[] elements, String type, JdbcListTable next) {
        this.elements = elements;
        this.type = type;
        this.next = next;
    }

    private static synchronized String newName() { return "SESSION.ABLEJ_LIST_" + created++; }

    void create(java.sql.Connection connection, JdbcDialect dialect) throws java.sql.SQLException {
        String options = " ON COMMIT PRESERVE ROWS NOT LOGGED";
        run(connection,
                "DECLARE GLOBAL TEMPORARY TABLE " + name + " (ELEMENT " + type + ")" + options);
        exists = true;

        String insert = "INSERT INTO " + name + " VALUES (?)";
        java.sql.PreparedStatement statement = connection.prepareStatement(insert);
        try {
            for (int i = 0; i < elements.length; i++) {
                dialect.bind(statement, 1, elements[i]);
                statement.addBatch();
            }
            statement.executeBatch();
        } finally {
            statement.close();
        }
    }

    void drop(java.sql.Connection connection) throws java.sql.SQLException {
        if (!exists) return;
        try {
            run(connection, "DROP TABLE " + name);
        } catch (java.sql.SQLException failure) {
            // A rollback in a loop's body removes the table.
            if (!"42Y55".equals(failure.getSQLState())) throw failure;
        }
    }

    private static void run(java.sql.Connection connection, String text)
            throws java.sql.SQLException {
        java.sql.Statement statement = connection.createStatement();
        try {
            statement.execute(text);
        } finally {
            statement.close();
        }
    }
}
