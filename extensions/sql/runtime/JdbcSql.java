package ablej.runtime;

/**
 * A statement as text that people read and edit, which JdbcLink takes in place of a plan. A plain
 * string will do if all databases get the same text.
 *
 * <p>In a text, `?` is the next Java value, and `?2` the second. `name IN (?)` takes a list, which
 * may be empty. A name in backquotes is quoted as its database needs. Braces hold the rest:
 *
 * <pre>
 * {if ?} A {else} B {end}      A if the test holds, or the number or the list is not zero or empty
 * {mariadb} A {else} B {end}   A on MariaDB, B on MySQL
 * {untyped ?}                  A value as text, whose type PostgreSQL takes from its place
 * {zoned ?}, {array ?}         A value as a timestamp with a time zone, as an array
 * {count ? 10 *}               A number of rows, computed in postfix order
 * {now date}                   The program's present date, time or timestamp
 * {bytes 00ff}                 These bytes, as a value
 * {end list}                   Takes back the last comma, or the ORDER BY of an empty list
 * {end set}                    The same, but an empty list throws
 * {no condition}, {lacks X}    Throws
 * {variables}                  Sends the values by way of H2's session variables
 * {guarded}                    Undoes the statement if MariaDB warns of a wrong answer
 * {lenient}                    Lets MySQL convert values as it does, with no more than a warning
 * </pre>
 */
public final class JdbcSql {
    /** Each database's name, and its letter in a plan. */
    private static final String[][] DATABASES = {
        {"postgresql", "P"}, {"mysql", "M"}, {"h2", "H"}, {"derby", "D"}, {"sqlite", "S"},
    };

    /** How each hole starts here, and in a plan. */
    private static final String[][] HOLES = {
        {"if ", "y"}, {"mariadb", "m"}, {"else", ":"}, {"end list", ","}, {"end set", "="},
        {"end", "."}, {"untyped ", "u"}, {"zoned ", "z"}, {"array ", "a"}, {"count ", "c"},
        {"now date", "nY"}, {"now timestamp", "nT"}, {"now time", "nH"}, {"bytes ", "b"},
        {"no condition", "w"}, {"lacks ", "!"}, {"variables", "s"}, {"guarded", "g"},
        {"lenient", "o"},
    };

    /** The words after which a value is a number of rows. */
    private static final String[] COUNTING = {" LIMIT ", " OFFSET ", " FETCH FIRST "};

    /** Stands between the texts of a statement that has several. */
    private static final char SEPARATOR = '\0';

    /** Each text after the letters of its databases. The last is for all the others. */
    private String texts;

    /** The text for the databases that get no other. */
    public JdbcSql(String text) { texts = SEPARATOR + "PMHDSO " + text; }

    /** Gives these databases another text. Their names are those of dialects, with commas. */
    public JdbcSql on(String databases, String text) {
        String letters = "";
        for (int i = 0; i < DATABASES.length; i++) {
            if (databases.indexOf(DATABASES[i][0]) >= 0) letters += DATABASES[i][1];
        }

        texts = SEPARATOR + letters + " " + text + texts;
        return this;
    }

    /** What JdbcLink takes. */
    public String plan() { return texts; }

    /** A packed plan starts with its version. */
    static boolean isReadable(String plan) {
        return plan.length() == 0 || !Character.isDigit(plan.charAt(0));
    }

    /** The plan that means, on this database, what the readable one does. */
    static String packed(JdbcDialect dialect, String plan, JdbcValue[] values) {
        Packer packer = new Packer(textFor(dialect, plan), JdbcValue.flattened(values));
        return "3{@" + dialect.letter + "}" + packer.packed();
    }

    private static String textFor(JdbcDialect dialect, String plan) {
        if (plan.indexOf(SEPARATOR) != 0) return plan;

        for (int start = 0; ; ) {
            int body = plan.indexOf(' ', start) + 1;
            int next = plan.indexOf(SEPARATOR, body);
            if (next < 0) return plan.substring(body);
            if (plan.lastIndexOf(dialect.letter, body - 1) > start) {
                return plan.substring(body, next);
            }
            start = next;
        }
    }

    /** Where the piece of SQL that starts here ends: a quotation, or else one character. */
    static int afterPiece(String text, int start) {
        char first = text.charAt(start);
        if (first != '\'' && first != '"' && first != '`') return start + 1;

        int end = text.indexOf(first, start + 1);
        return end < 0 ? text.length() : end + 1;
    }

    /** Spells one text's holes as a plan does. */
    private static final class Packer {
        private final String text;
        private final JdbcValue[] values;
        private final StringBuffer out = new StringBuffer();
        /** The index of the value that a plain `?` means. */
        private int nextValue;

        Packer(String text, JdbcValue[] values) {
            this.text = text;
            this.values = values;
        }

        String packed() {
            for (int at = 0; at < text.length(); ) at = addPiece(at);
            return out.toString();
        }

        /** Adds what starts here, and says where it ends. */
        private int addPiece(int start) {
            char first = text.charAt(start);
            if (text.startsWith("??", start)) {
                // This is how PostgreSQL's driver is told that it is an operator.
                out.append("??");
                return start + 2;
            }
            if (first == '?') return addValue(start);

            int close = first == '{' ? text.indexOf('}', start) : -1;
            if (close >= 0 && addHole(text.substring(start + 1, close))) return close + 1;

            int end = afterPiece(text, start);
            for (int at = start; at < end; at++) {
                char next = text.charAt(at);
                if (next == '{') out.append("{(}");
                else if (next == '`' && first != '`') out.append("{'}");
                else out.append(next);
            }
            return end;
        }

        private int addValue(int start) {
            int end = start + 1;
            while (end < text.length() && Character.isDigit(text.charAt(end))) end++;
            int index = indexOf(text.substring(start, end));

            if (isWholeList(start, end, index)) {
                int name = out.length() - " IN (".length();
                while (name > 0 && isInName(out.charAt(name - 1))) name--;
                out.insert(name, "{?" + index + "}1 = 0{:}").append("{v" + index + "}){.}");
                return end + 1;
            }

            out.append("{" + kindAt(start) + index + "}");
            return end;
        }

        private char kindAt(int start) {
            for (int i = 0; i < COUNTING.length; i++) {
                if (follows(COUNTING[i], start)) return 'c';
            }
            return 'v';
        }

        /** Whether the value is a list in `name IN (?)`. */
        private boolean isWholeList(int start, int end, int index) {
            int name = start - " IN (".length() - 1;
            return follows(" IN (", start) && name >= 0 && isInName(text.charAt(name))
                    && text.startsWith(")", end)
                    && values[index] != null && values[index].type == JdbcValue.LIST;
        }

        private boolean follows(String words, int start) {
            return text.startsWith(words, start - words.length());
        }

        private static boolean isInName(char next) {
            return Character.isLetterOrDigit(next) || next == '_' || next == '.' || next == '`';
        }

        /** The index of the value that `?` or `?2` means here. */
        private int indexOf(String mention) {
            if (mention.length() > 1) nextValue = Integer.parseInt(mention.substring(1)) - 1;
            return nextValue++;
        }

        /** Says whether it is a hole. Other braces are the driver's, as in `{fn NOW()}`. */
        private boolean addHole(String inside) {
            for (int i = 0; i < HOLES.length; i++) {
                if (!inside.startsWith(HOLES[i][0])) continue;

                String operand = inside.substring(HOLES[i][0].length());
                boolean takesValues = "yuzac".indexOf(HOLES[i][1]) >= 0;
                out.append("{" + HOLES[i][1] + (takesValues ? postfix(operand) : operand) + "}");
                return true;
            }
            return false;
        }

        private String postfix(String operand) {
            String[] words = operand.split(" ");
            String postfix = "";
            for (int i = 0; i < words.length; i++) {
                String word = words[i];
                if (word.startsWith("?")) word = String.valueOf(indexOf(word));
                else if (Character.isDigit(word.charAt(word.length() - 1))) word = "#" + word;
                postfix += (i > 0 ? " " : "") + word;
            }
            return postfix;
        }
    }
}
