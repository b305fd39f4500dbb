package ablej.runtime;

/** Makes exceptions of the mistakes that MariaDB and MySQL only warn of. */
public final class JdbcWarnings {
    /** The codes that say that a result is incomplete: a joined text, a recursion or a search. */
    private static final int[] CUT_SHORT = {1260, 1931, 4186};
    /** The codes that say that a value was truncated, overflowed, or was divided by zero. */
    private static final int[] CONVERTED = {1264, 1292, 1365, 1411, 1441, 1916};

    private JdbcWarnings() {}

    /** Throws if the statement that has just run gave a wrong answer. */
    static void heed(java.sql.Statement statement, boolean isLenient) throws java.sql.SQLException {
        java.sql.SQLWarning warning = statement.getWarnings();
        for (; warning != null; warning = warning.getNextWarning()) {
            int code = warning.getErrorCode();
            if (isAmong(code, CUT_SHORT) || (!isLenient && isAmong(code, CONVERTED))) {
                throw new java.sql.SQLException(warning.getMessage(), "22000", code);
            }
        }
    }

    private static boolean isAmong(int code, int[] codes) {
        return java.util.Arrays.binarySearch(codes, code) >= 0;
    }

    /**
     * Prepares for a DELETE that must change nothing if the database warns, and gives the
     * transaction that can undo it, which MySQL does not need. No rollback restores a table such as
     * MyISAM's, so there the rows are first only selected.
     */
    static JdbcTransaction guard(java.sql.Connection connection, JdbcText delete)
            throws java.sql.SQLException {
        String text = delete.toString();
        int from = outerWord(text, " FROM ", 0);
        int table = from + " FROM ".length();
        if (!isInnoDb(connection, text.substring(table, outerWord(text, " ", table)))) {
            rehearse(connection, delete, from);
        }

        if (!delete.dialect.isMariaDb()) return null;
        return JdbcTransaction.around(connection, isInTransaction(connection));
    }

    private static void rehearse(java.sql.Connection connection, JdbcText delete, int from)
            throws java.sql.SQLException {
        String text = delete.toString();
        String settings = text.substring(0, outerWord(text, "DELETE ", 0));
        String rows = text.substring(from, outerWord(text, " RETURNING ", from));
        String query = settings + "SELECT COUNT(*) FROM (SELECT 1" + rows + ") doomed";

        java.sql.PreparedStatement statement = connection.prepareStatement(query);
        try {
            delete.bindFirst(statement, parameterCount(rows));
            statement.executeQuery().close();
            heed(statement, false);
        } finally {
            statement.close();
        }
    }

    /** Where the word next stands outside quotes and parentheses, or else the text's length. */
    private static int outerWord(String text, String word, int start) {
        int depth = 0;
        for (int at = start; at < text.length(); at = JdbcSql.afterPiece(text, at)) {
            if (depth == 0 && text.startsWith(word, at)) return at;
            if (text.charAt(at) == '(') depth++;
            if (text.charAt(at) == ')') depth--;
        }
        return text.length();
    }

    private static int parameterCount(String text) {
        int count = 0;
        for (int at = 0; at < text.length(); at = JdbcSql.afterPiece(text, at)) {
            if (text.charAt(at) == '?') count++;
        }
        return count;
    }

    /** Unlike the catalogue, SHOW also knows temporary tables. */
    private static boolean isInnoDb(java.sql.Connection connection, String table)
            throws java.sql.SQLException {
        try {
            return ask(connection, "SHOW CREATE TABLE " + table, 2).indexOf("ENGINE=InnoDB") >= 0;
        } catch (java.sql.SQLException failure) {
            // A user may be allowed to delete from a view, and not to see its definition.
            if ("42000".equals(failure.getSQLState())) return false;
            throw failure;
        }
    }

    /** Asks MariaDB, since the caller may have sent BEGIN as a statement. */
    private static boolean isInTransaction(java.sql.Connection connection)
            throws java.sql.SQLException {
        return !connection.getAutoCommit()
                || ask(connection, "SELECT @@in_transaction", 1).equals("1");
    }

    private static String ask(java.sql.Connection connection, String query, int column)
            throws java.sql.SQLException {
        java.sql.Statement statement = connection.createStatement();
        try {
            java.sql.ResultSet answer = statement.executeQuery(query);
            return answer.next() ? answer.getString(column) : "";
        } finally {
            statement.close();
        }
    }
}
