package ablej.runtime;

/** Takes a database's text from a plan, and fills its holes. The printer describes the format. */
public final class JdbcPlan {
    private final JdbcDialect dialect;
    private final JdbcText text;
    private final JdbcValue[] values;
    private final long now = System.currentTimeMillis();
    /** How many choices are open, and at which of them the text stopped counting, or 0. */
    private int depth, skippedFrom;

    private JdbcPlan(JdbcDialect dialect, JdbcValue[] values) {
        this.dialect = dialect;
        this.text = new JdbcText(dialect);
        this.values = values;
    }

    static JdbcText fill(JdbcDialect dialect, String plan, JdbcValue[] values)
            throws java.sql.SQLException {
        if (plan.startsWith(JdbcPlainText.VERSION)) {
            return JdbcPlainText.fill(dialect, plan, values);
        }
        if (JdbcSql.isReadable(plan)) plan = JdbcSql.packed(dialect, plan, values);
        if (!plan.startsWith("3{@") && !plan.startsWith("2{@")) {
            String message = "this class was translated for a newer ablej.runtime";
            throw new java.sql.SQLException(message, "0A000");
        }

        JdbcPlan filler = new JdbcPlan(dialect, JdbcValue.flattened(values));
        filler.text.heedsWarnings = dialect.is(JdbcDialect.MARIADB);
        filler.text.dependsOnValues = filler.values != values;
        filler.fill(filler.section(plan));
        return filler.text;
    }

    private String section(String plan) throws java.sql.SQLException {
        for (int start = plan.indexOf("{@"); ; ) {
            int body = plan.indexOf('}', start) + 1;
            int next = plan.indexOf("{@", body);
            if (plan.lastIndexOf(dialect.letter, body - 1) > start) {
                String section = decoded(plan.substring(body, next < 0 ? plan.length() : next));
                if (plan.charAt(body - 2) == '!') throw lacking(section);
                return section;
            }
            start = next;
        }
    }

    private java.sql.SQLException lacking(String feature) {
        String message = dialect.product + " cannot run this statement: it has no " + feature;
        return new java.sql.SQLException(message, "0A000");
    }

    /** With the characters beyond Latin-1 in their places. */
    static String decoded(String text) {
        StringBuffer out = new StringBuffer();
        int from = 0;
        for (int at; (at = text.indexOf("{x", from)) >= 0; from = at + "{x0000}".length()) {
            out.append(text.substring(from, at));
            out.append((char) Integer.parseInt(text.substring(at + 2, at + 6), 16));
        }
        return from == 0 ? text : out.append(text.substring(from)).toString();
    }

    private void fill(String section) throws java.sql.SQLException {
        for (int at = 0; at < section.length(); at++) {
            char next = section.charAt(at);
            if (next == '{') {
                int end = section.indexOf('}', at);
                choose(section.charAt(at + 1), section.substring(at + 2, end));
                at = end;
            } else if (next == '`') {
                int end = section.indexOf('`', at + 1);
                if (skippedFrom == 0) text.out.append(dialect.name(section.substring(at + 1, end)));
                at = end;
            } else if (skippedFrom == 0) {
                text.out.append(next);
            }
        }
    }

    private void choose(char kind, String operand) throws java.sql.SQLException {
        if (kind == '?' || kind == 'y' || kind == 'm') {
            depth++;
            if (skippedFrom == 0 && !takesFirstPart(kind, operand)) skippedFrom = depth;
        } else if (kind == ':') {
            skippedFrom = skippedFrom == 0 ? depth : skippedFrom == depth ? 0 : skippedFrom;
        } else if (kind == '.') {
            if (skippedFrom == depth--) skippedFrom = 0;
        } else if (skippedFrom == 0) {
            hole(kind, operand);
        }
    }

    private boolean takesFirstPart(char kind, String operand) throws java.sql.SQLException {
        if (kind == 'm') return dialect.isMariaDb();
        return kind == 'y' ? count(operand) != 0 : count(operand) == 0;
    }

    private void hole(char kind, String operand) throws java.sql.SQLException {
        switch (kind) {
            case '(': text.out.append('{'); break;
            case '\'': text.out.append('`'); break;
            case 's': text.usesVariables = true; break;
            case 'g': text.isGuarded = true; break;
            case 'o': text.isLenient = true; break;
            case '!': throw lacking(operand);
            case 'w': throw nothingLeft("conditions, so it would change every row");
            case '=': if (!text.removeEnding(", ")) throw nothingLeft("assignments"); break;
            case ',': if (!text.removeEnding(", ")) text.removeEnding(" ORDER BY "); break;
            case 'c': text.add(kind, JdbcValue.of(count(operand)), -1); break;
            case 'b': text.add('v', JdbcValue.of(bytes(operand)), -1); break;
            case 'n': text.add('v', JdbcTimes.at(now, operand.charAt(0)), -1); break;
            default:
                int index = Integer.parseInt(operand);
                if (kind != 'a' && values[index].type == JdbcValue.LIST) {
                    JdbcLists.add(text, kind, values[index]);
                } else {
                    text.add(kind, values[index], index);
                }
        }
    }

    private static java.sql.SQLException nothingLeft(String what) {
        return new java.sql.SQLException(":if leaves out all of this statement's " + what, "42000");
    }

    private static byte[] bytes(String hexadecimal) {
        byte[] bytes = new byte[hexadecimal.length() / 2];
        for (int i = 0; i < bytes.length; i++) {
            bytes[i] = (byte) Integer.parseInt(hexadecimal.substring(2 * i, 2 * i + 2), 16);
        }
        return bytes;
    }

    /** A number of rows or of a list's elements, or a test as 0 or 1. */
    private long count(String postfix) throws java.sql.SQLException {
        text.dependsOnValues = true;
        String[] words = postfix.split(" ");
        long[] stack = new long[words.length];
        int size = 0;
        for (int i = 0; i < words.length; i++) {
            char first = words[i].charAt(0);
            if (first == '#') {
                stack[size++] = Long.parseLong(words[i].substring(1));
            } else if (Character.isDigit(first)) {
                stack[size++] = countOf(values[Integer.parseInt(words[i])]);
            } else {
                size--;
                stack[size - 1] = computed(stack[size - 1], first, stack[size]);
            }
        }

        if (stack[0] < 0) {
            throw new java.sql.SQLException("a number of rows cannot be " + stack[0], "2201W");
        }
        return stack[0];
    }

    private static long countOf(JdbcValue value) throws java.sql.SQLException {
        if (value.isNull) {
            String message = "null is given as a list or as a number of rows";
            throw new java.sql.SQLException(message, "22004");
        }
        return value.type == JdbcValue.LIST ? value.elements().length : value.integer;
    }

    private static long computed(long left, char operator, long right)
            throws java.sql.SQLException {
        switch (operator) {
            case '+': return left + right;
            case '-': return left - right;
            case '*': return left * right;
            default:
                if (right == 0) throw new java.sql.SQLException("division by zero", "22012");
                return operator == '/' ? left / right : left % right;
        }
    }
}
