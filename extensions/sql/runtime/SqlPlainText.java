package ablej.runtime;

/**
 * Version 1 of what a translation hands over: one text for all databases, with a ? for each value, and backquotes
 * around each name that the user did not quote.
 */
public final class SqlPlainText {
    private SqlPlainText() {}

    static SqlStatement statement(java.sql.Connection connection, String text, SqlValue[] values) throws java.sql.SQLException {
        SqlDialect dialect = SqlDialect.of(connection);
        SqlStatement statement = new SqlStatement(connection, dialect, false);
        StringBuffer out = statement.text;
        boolean isEmbedded = dialect.is(SqlDialect.H2) || dialect.is(SqlDialect.DERBY) || dialect.is(SqlDialect.SQLITE);
        int[] opened = new int[text.length()];
        for (int at = 0, parameter = 0, depth = 0; at < text.length(); at++) {
            char next = text.charAt(at);
            if (next == '\'' || next == '"' || next == '`') {
                int end = text.indexOf(next, at + 1);
                String word = text.substring(at + 1, end);
                out.append(next != '`' ? text.substring(at, end + 1) : isEmbedded ? dialect.name(word) : word);
                at = end;
            } else if (next == '?') {
                SqlValue value = values[parameter++];
                statement.add(value, isEmbedded && !value.isCount ? dialect.typeOf(value) : null);
            } else {
                if (next == '(') opened[depth++] = out.length();
                if (next == ')' && dialect.is(SqlDialect.SQLITE)) {
                    respellCast(out, opened[depth - 1], " AS DATE", "DATE");
                    respellCast(out, opened[depth - 1], " AS TIMESTAMP", "DATETIME");
                }
                if (next == ')') depth--;
                out.append(next);
            }
        }
        return statement;
    }

    /** SQLite would cast a date to the number that it starts with. */
    private static void respellCast(StringBuffer out, int parenthesis, String ending, String function) {
        int end = out.length() - ending.length();
        if (end > parenthesis && out.substring(end).equalsIgnoreCase(ending)) {
            out.setLength(end);
            out.replace(parenthesis - "CAST".length(), parenthesis, function);
        }
    }
}
