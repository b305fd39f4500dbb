package ablej.runtime;

/** Takes the text for a connection's database from a plan, and fills its holes. The printer describes the format. */
public final class SqlPlan {
    private static final String VERSION = "2{@";

    private final SqlDialect dialect;
    private final SqlStatement statement;
    private final SqlValue[] values;
    private final long now = System.currentTimeMillis();
    /** How many choices are open, and at which of them the text stopped counting, or 0. */
    private int depth, skippedFrom;

    private SqlPlan(java.sql.Connection connection, SqlValue[] values) throws java.sql.SQLException {
        this.dialect = SqlDialect.of(connection);
        this.statement = new SqlStatement(connection, dialect, true);
        this.values = values;
    }

    public static int update(java.sql.Connection connection, String plan, SqlValue[] values) throws java.sql.SQLException {
        return new SqlPlan(connection, values).fill(plan).update();
    }

    public static java.sql.ResultSet query(java.sql.Connection connection, String plan, SqlValue[] values) throws java.sql.SQLException {
        return new SqlPlan(connection, values).fill(plan).results();
    }

    /** The types are those of the columns, as SqlValue spells them. */
    public static SqlRows rows(java.sql.Connection connection, String plan, SqlValue[] values, String types) throws java.sql.SQLException {
        return new SqlPlan(connection, values).fill(plan).rows(types);
    }

    private String section(String plan) throws java.sql.SQLException {
        if (!plan.startsWith(VERSION)) throw new java.sql.SQLException("this class was translated for a newer ablej.runtime", "0A000");
        for (int start = plan.indexOf("{@"); ; ) {
            int body = plan.indexOf('}', start) + 1, next = plan.indexOf("{@", body);
            if (plan.lastIndexOf(dialect.letter, body - 1) > start) {
                String text = decoded(plan.substring(body, next < 0 ? plan.length() : next));
                if (plan.charAt(body - 2) != '!') return text;
                throw new java.sql.SQLException(dialect.product + " cannot run this statement: it has no " + text, "0A000");
            }
            start = next;
        }
    }

    /** With the characters beyond Latin-1 in their places. */
    static String decoded(String text) {
        StringBuffer out = new StringBuffer();
        int from = 0;
        for (int at; (at = text.indexOf("{x", from)) >= 0; from = at + "{x0000}".length()) {
            out.append(text.substring(from, at)).append((char) Integer.parseInt(text.substring(at + 2, at + 6), 16));
        }
        return from == 0 ? text : out.append(text.substring(from)).toString();
    }

    private SqlStatement fill(String plan) throws java.sql.SQLException {
        String text = section(plan);
        for (int at = 0; at < text.length(); at++) {
            char next = text.charAt(at);
            if (next == '{') {
                int end = text.indexOf('}', at);
                choose(text.charAt(at + 1), text.substring(at + 2, end));
                at = end;
            } else if (next == '`') {
                int end = text.indexOf('`', at + 1);
                if (skippedFrom == 0) statement.text.append(dialect.name(text.substring(at + 1, end)));
                at = end;
            } else if (skippedFrom == 0) {
                statement.text.append(next);
            }
        }
        return statement;
    }

    private void choose(char kind, String operand) throws java.sql.SQLException {
        if (kind == '?' || kind == 'm') {
            depth++;
            if (skippedFrom == 0 && !(kind == 'm' ? dialect.isMariaDb() : count(operand) == 0)) skippedFrom = depth;
        } else if (kind == ':') {
            skippedFrom = skippedFrom == 0 ? depth : skippedFrom == depth ? 0 : skippedFrom;
        } else if (kind == '.') {
            if (skippedFrom == depth--) skippedFrom = 0;
        } else if (skippedFrom == 0) {
            hole(kind, operand);
        }
    }

    private void hole(char kind, String operand) throws java.sql.SQLException {
        if (kind == '(' || kind == '\'') {
            statement.text.append(kind == '(' ? '{' : '`');
        } else if (kind == 'c') {
            statement.add(SqlValue.of(count(operand)), null);
        } else if (kind == 's') {
            statement.usesVariables = true;
        } else if (kind == 'b') {
            byte[] bytes = new byte[operand.length() / 2];
            for (int i = 0; i < bytes.length; i++) bytes[i] = (byte) Integer.parseInt(operand.substring(2 * i, 2 * i + 2), 16);
            add('v', SqlValue.of(bytes));
        } else if (kind == 'n') {
            add('v', SqlTimes.at(now, operand.charAt(0)));
        } else {
            SqlValue value = values[Integer.parseInt(operand)];
            if (kind == 'a' || value.type != SqlValue.LIST) {
                add(kind, value);
                return;
            }
            SqlValue[] elements = (SqlValue[]) value.object;
            for (int i = 0; i < elements.length; i++) {
                if (i > 0) statement.text.append(", ");
                add(kind, elements[i]);
            }
        }
    }

    private void add(char kind, SqlValue value) {
        if (kind == 'u' || (kind == 'a' && dialect.is(SqlDialect.POSTGRESQL))) {
            statement.add(value.untyped(), null);
        } else {
            statement.add(value, kind == 'z' ? "TIMESTAMP WITH TIME ZONE" : dialect.typeOf(value));
        }
    }

    /** A number of rows, or of a list's elements. */
    private long count(String postfix) throws java.sql.SQLException {
        String[] words = postfix.split(" ");
        long[] stack = new long[words.length];
        int size = 0;
        for (int i = 0; i < words.length; i++) {
            char first = words[i].charAt(0);
            if (first == '#') {
                stack[size++] = Long.parseLong(words[i].substring(1));
            } else if (Character.isDigit(first)) {
                SqlValue value = values[Integer.parseInt(words[i])];
                if (value.isNull) throw new java.sql.SQLException("null is given as a list or as a number of rows", "22004");
                stack[size++] = value.type == SqlValue.LIST ? ((SqlValue[]) value.object).length : value.integer;
            } else {
                long right = stack[--size], left = stack[size - 1];
                if (right == 0 && (first == '/' || first == '%')) throw new java.sql.SQLException("division by zero", "22012");
                stack[size - 1] = first == '+' ? left + right : first == '-' ? left - right : first == '*' ? left * right
                        : first == '/' ? left / right : left % right;
            }
        }
        if (stack[0] < 0) throw new java.sql.SQLException("a number of rows cannot be " + stack[0], "2201W");
        return stack[0];
    }
}
