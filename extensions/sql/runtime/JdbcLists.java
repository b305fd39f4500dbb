package ablej.runtime;

/**
 * Fills `IN (:values)`. A short list has a parameter for each value. Databases limit the number of
 * parameters, so a long one travels as an array, as JSON, or in a table.
 */
public final class JdbcLists {
    private static final int LONGEST_PLAIN_LIST = 1000;
    /** H2 holds at most 65,536 elements in one array. */
    private static final int LONGEST_H2_ARRAY = 60000;

    private JdbcLists() {}

    /** The text ends in `IN (`, and the plan goes on with `)`. */
    static void add(JdbcText text, char kind, JdbcValue list) {
        JdbcValue[] elements = list.elements();
        if (elements.length > LONGEST_PLAIN_LIST && addWhole(text, kind, list)) return;

        for (int i = 0; i < elements.length; i++) {
            if (i > 0) text.out.append(", ");
            text.add(kind, elements[i], -1);
        }
    }

    /** MariaDB's and MySQL's drivers write parameters into the text, and have no such limit. */
    private static boolean addWhole(JdbcText text, char kind, JdbcValue list) {
        JdbcValue widest = widest(list.elements());
        String type = text.castFor(kind, widest);
        switch (text.dialect.letter) {
            case JdbcDialect.POSTGRESQL:
                if (!text.removeEnding("IN (")) return false;
                if (type == null && kind != 'u') type = "VARCHAR";
                text.out.append(type == null ? "= ANY (" : "= ANY (CAST(");
                text.add('a', list, -1);
                text.out.append(type == null ? "" : " AS " + type + "[])");
                return true;
            case JdbcDialect.H2:
                addArrays(text, list.elements(), type);
                return true;
            case JdbcDialect.SQLITE:
                if (widest.type == JdbcValue.BYTES) return false;
                text.out.append("SELECT +value FROM json_each(");
                text.add('v', JdbcValue.of(json(list.elements())), -1);
                text.out.append(")");
                return true;
            case JdbcDialect.DERBY:
                if (type == null) return false;
                text.tables = new JdbcListTable(list.elements(), type, text.tables);
                text.out.append("SELECT ELEMENT FROM " + text.tables.name);
                return true;
            default:
                return false;
        }
    }

    /** A value whose type holds all the elements, which are of one family. */
    private static JdbcValue widest(JdbcValue[] elements) {
        JdbcValue widest = elements[0];
        int wholeDigits = 1;
        int scale = 0;
        for (int i = 0; i < elements.length; i++) {
            JdbcValue element = elements[i];
            if (width(element) > width(widest)) widest = element;
            if (element.object instanceof java.math.BigDecimal) {
                java.math.BigDecimal decimal = (java.math.BigDecimal) element.object;
                wholeDigits =
                        Math.max(wholeDigits, decimal.abs().toBigInteger().toString().length());
                scale = Math.max(scale, decimal.scale());
            } else if (element.type == JdbcValue.INTEGER || element.type == JdbcValue.BIGINT) {
                wholeDigits = Math.max(wholeDigits, Long.toString(element.integer).length());
            }
        }

        if (widest.type != JdbcValue.DECIMAL) return widest;
        java.math.BigInteger digits = java.math.BigInteger.valueOf(10).pow(wholeDigits + scale - 1);
        return JdbcValue.of(new java.math.BigDecimal(digits, scale));
    }

    private static int width(JdbcValue value) {
        if (value.isNull) return -2;
        if (value.type == JdbcValue.VARCHAR) return ((String) value.object).length();
        return JdbcValue.NUMBERS.indexOf(value.type);
    }

    private static void addArrays(JdbcText text, JdbcValue[] elements, String type) {
        for (int start = 0; start < elements.length; start += LONGEST_H2_ARRAY) {
            JdbcValue[] part = new JdbcValue[Math.min(LONGEST_H2_ARRAY, elements.length - start)];
            System.arraycopy(elements, start, part, 0, part.length);
            text.out.append(start > 0 ? " UNION ALL " : "");
            text.out.append("SELECT ELEMENT FROM TABLE(ELEMENT " + type + " = ");
            text.add('a', new JdbcValue(JdbcValue.LIST, part), -1);
            text.out.append(")");
        }
    }

    private static String json(JdbcValue[] elements) {
        StringBuffer out = new StringBuffer("[");
        for (int i = 0; i < elements.length; i++) {
            JdbcValue element = elements[i];
            if (i > 0) out.append(',');

            if (element.isNull || Double.isNaN(element.floating)) {
                out.append("null");
            } else if (Double.isInfinite(element.floating)) {
                out.append(element.floating > 0 ? "9e999" : "-9e999");
            } else if (element.object instanceof java.util.Date) {
                appendJson(out, JdbcTimes.trimmed(element.toString()));
            } else if (element.object instanceof String) {
                appendJson(out, element.toString());
            } else {
                out.append(element);
            }
        }
        return out.append(']').toString();
    }

    private static void appendJson(StringBuffer out, String string) {
        out.append('"');
        for (int i = 0; i < string.length(); i++) {
            char next = string.charAt(i);
            if (next < ' ' || next == '"' || next == '\\') {
                out.append('\\').append('u').append(
                        Integer.toHexString(0x10000 + next).substring(1));
            } else {
                out.append(next);
            }
        }
        out.append('"');
    }
}
