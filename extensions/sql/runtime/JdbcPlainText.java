package ablej.runtime;

/**
 * Version 1 of what a translation hands over: one text for all databases, with a ? for each value,
 * and backquotes around each name that the user did not quote.
 */
public final class JdbcPlainText {
    /** What Sql puts before such a text, to pass it as a plan. */
    static final String VERSION = "1";

    private JdbcPlainText() {}

    static JdbcText fill(JdbcDialect dialect, String plan, JdbcValue[] values) {
        JdbcText text = new JdbcText(dialect);
        StringBuffer out = text.out;
        boolean isSqlite = dialect.is(JdbcDialect.SQLITE);
        boolean isEmbedded =
                isSqlite || dialect.is(JdbcDialect.H2) || dialect.is(JdbcDialect.DERBY);
        int[] opened = new int[plan.length()];
        int depth = 0;
        int parameter = 0;

        for (int at = VERSION.length(); at < plan.length(); at++) {
            char next = plan.charAt(at);
            if (next == '\'' || next == '"' || next == '`') {
                int end = plan.indexOf(next, at + 1);
                String word = plan.substring(at + 1, end);
                if (next == '`') out.append(isEmbedded ? dialect.name(word) : word);
                else out.append(next).append(word).append(next);
                at = end;
            } else if (next == '?') {
                JdbcValue value = values[parameter++];
                text.add(isEmbedded && !value.isCount ? 'v' : 'c', value, -1);
            } else {
                if (next == '(') opened[depth++] = out.length();
                if (next == ')' && isSqlite) {
                    respellCast(out, opened[depth - 1], " AS DATE", "DATE");
                    respellCast(out, opened[depth - 1], " AS TIMESTAMP", "DATETIME");
                }
                if (next == ')') depth--;
                out.append(next);
            }
        }
        return text;
    }

    /** SQLite would cast a date to the number that it starts with. */
    private static void respellCast(
            StringBuffer out, int parenthesis, String ending, String function) {
        int end = out.length() - ending.length();
        if (end > parenthesis && out.substring(end).equalsIgnoreCase(ending)) {
            out.setLength(end);
            out.replace(parenthesis - "CAST".length(), parenthesis, function);
        }
    }
}
