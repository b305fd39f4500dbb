package ablej.runtime;

/**
 * A value on its way to a database. It has a type even when it is NULL, since Derby binds no
 * other.
 */
public final class JdbcValue {
    static final char BOOLEAN = 'Z', SMALLINT = 'S', INTEGER = 'I', BIGINT = 'J', DOUBLE = 'D';
    static final char DECIMAL = 'N', VARCHAR = 'C', DATE = 'Y', TIME = 'H', TIMESTAMP = 'T';
    static final char BYTES = 'B', UUID = 'U', LIST = '[', UNTYPED = '?';
    /** The test of an `:if`, with the values of the part that it chose. */
    static final char PART = 'P';
    /** The types of numbers, narrowest first. */
    static final String NUMBERS = "IJND";

    final char type;
    final boolean isNull;
    /** Whether it says how many rows to give or to skip, in a text of version 1. */
    boolean isCount;
    final long integer;
    final double floating;
    final Object object;

    JdbcValue(char type, Object object) { this(type, object == null, 0, 0, object); }

    private JdbcValue(char type, boolean isNull, long integer, double floating, Object object) {
        this.type = type;
        this.isNull = isNull;
        this.integer = integer;
        this.floating = floating;
        this.object = object;
    }

    private static JdbcValue whole(char type, long value) {
        return new JdbcValue(type, false, value, 0, null);
    }

    public static JdbcValue of(boolean value) { return whole(BOOLEAN, value ? 1 : 0); }

    public static JdbcValue of(char value) { return of(String.valueOf(value)); }

    public static JdbcValue of(int value) { return whole(INTEGER, value); }

    public static JdbcValue of(long value) { return whole(BIGINT, value); }

    public static JdbcValue of(double value) {
        return new JdbcValue(DOUBLE, false, 0, value, null);
    }

    public static JdbcValue of(Boolean value) {
        return value == null ? new JdbcValue(BOOLEAN, null) : of(value.booleanValue());
    }

    public static JdbcValue of(Character value) {
        return value == null ? new JdbcValue(VARCHAR, null) : of(value.charValue());
    }

    public static JdbcValue of(Byte value) {
        return value == null ? new JdbcValue(INTEGER, null) : of(value.intValue());
    }

    public static JdbcValue of(Short value) {
        return value == null ? new JdbcValue(INTEGER, null) : of(value.intValue());
    }

    public static JdbcValue of(Integer value) {
        return value == null ? new JdbcValue(INTEGER, null) : of(value.intValue());
    }

    public static JdbcValue of(Long value) {
        return value == null ? new JdbcValue(BIGINT, null) : of(value.longValue());
    }

    public static JdbcValue of(Float value) {
        return value == null ? new JdbcValue(DOUBLE, null) : of(value.doubleValue());
    }

    public static JdbcValue of(Double value) {
        return value == null ? new JdbcValue(DOUBLE, null) : of(value.doubleValue());
    }

    public static JdbcValue of(String value) { return new JdbcValue(VARCHAR, value); }

    public static JdbcValue of(java.math.BigDecimal value) {
        return new JdbcValue(
                DECIMAL, value != null && value.scale() < 0 ? value.setScale(0) : value);
    }

    public static JdbcValue of(java.math.BigInteger value) {
        return of(value == null ? null : new java.math.BigDecimal(value));
    }

    public static JdbcValue of(java.sql.Date value) { return new JdbcValue(DATE, value); }

    public static JdbcValue of(java.sql.Time value) { return new JdbcValue(TIME, value); }

    public static JdbcValue of(byte[] value) { return new JdbcValue(BYTES, value); }

    public static JdbcValue of(java.util.Date value) {
        boolean isReady = value == null || value instanceof java.sql.Timestamp;
        return new JdbcValue(TIMESTAMP, isReady ? value : new java.sql.Timestamp(value.getTime()));
    }

    /** A value whose class is known only now, for a place of the type with this letter. */
    public static JdbcValue any(Object value, String letter) throws java.sql.SQLException {
        char type = letter.charAt(0) == SMALLINT ? INTEGER : letter.charAt(0);
        Object content = JdbcObjects.unwrapped(value);
        if (content == null) return new JdbcValue(type, null);

        JdbcValue found = JdbcObjects.byClass(content);
        char given = found == null ? UNTYPED : found.type;
        if (given == type || (NUMBERS.indexOf(given) >= 0 && NUMBERS.indexOf(type) >= 0)) {
            return found;
        }
        if (given == DATE && type == TIMESTAMP) return new JdbcValue(type, found + " 00:00:00");
        if ((given == UUID && type == VARCHAR) || (given == VARCHAR && type == UUID)) {
            return new JdbcValue(type, found.toString().toLowerCase(java.util.Locale.ENGLISH));
        }

        String problem = " is not of the type that the statement needs there";
        throw new java.sql.SQLException("a " + content.getClass().getName() + problem, "22018");
    }

    /** The elements of an array or a collection. */
    public static JdbcValue list(Object values, String letter) throws java.sql.SQLException {
        Object array = JdbcObjects.unwrapped(values);
        if (array == null) return new JdbcValue(LIST, null);
        if (array instanceof java.util.Collection) array = ((java.util.Collection) array).toArray();

        JdbcValue[] elements = new JdbcValue[java.lang.reflect.Array.getLength(array)];
        for (int i = 0; i < elements.length; i++) {
            elements[i] = any(java.lang.reflect.Array.get(array, i), letter);
        }
        return new JdbcValue(LIST, elements);
    }

    /**
     * What an `:if` gives: its test, and the values of the part that the test chose. A plan also
     * numbers the values of the other part, of which there are `leftOut`.
     */
    public static JdbcValue part(boolean test, int leftOut, JdbcValue[] values) {
        JdbcValue[] chosen = flattened(values);
        JdbcValue[] all = new JdbcValue[1 + chosen.length + leftOut];
        all[0] = of(test);
        System.arraycopy(chosen, 0, all, test ? 1 : 1 + leftOut, chosen.length);
        return new JdbcValue(PART, all);
    }

    /** The values as a plan numbers them. It is the same array if there is no `:if`. */
    static JdbcValue[] flattened(JdbcValue[] values) {
        int count = 0;
        boolean hasPart = false;
        for (int i = 0; i < values.length; i++) {
            hasPart |= values[i].type == PART;
            count += values[i].type == PART ? values[i].elements().length : 1;
        }
        if (!hasPart) return values;

        JdbcValue[] all = new JdbcValue[count];
        for (int i = 0, next = 0; i < values.length; i++) {
            JdbcValue[] some =
                    values[i].type == PART ? values[i].elements() : new JdbcValue[] {values[i]};
            System.arraycopy(some, 0, all, next, some.length);
            next += some.length;
        }
        return all;
    }

    JdbcValue[] elements() { return (JdbcValue[]) object; }

    /** Whether drivers tell the database its type. Dates and UUIDs may travel as text. */
    boolean isSentWithItsType() {
        return type != DATE && type != TIME && type != TIMESTAMP && type != UUID;
    }

    /** As text, which PostgreSQL reads as whatever type the place needs. */
    JdbcValue untyped() {
        if (isNull || type != LIST) return new JdbcValue(UNTYPED, isNull ? null : postgreSqlText());

        JdbcValue[] elements = elements();
        StringBuffer out = new StringBuffer("{");
        for (int i = 0; i < elements.length; i++) {
            if (i > 0) out.append(',');
            if (elements[i].isNull) {
                out.append("NULL");
                continue;
            }

            String text = elements[i].postgreSqlText();
            out.append('"');
            for (int at = 0; at < text.length(); at++) {
                if (text.charAt(at) == '"' || text.charAt(at) == '\\') out.append('\\');
                out.append(text.charAt(at));
            }
            out.append('"');
        }
        return new JdbcValue(UNTYPED, out.append('}').toString());
    }

    private String postgreSqlText() {
        if (object instanceof java.sql.Timestamp) {
            return JdbcTimes.withOffset((java.sql.Timestamp) object);
        }
        if (type != BYTES) return toString();

        byte[] bytes = (byte[]) object;
        StringBuffer out = new StringBuffer("\\x");
        for (int i = 0; i < bytes.length; i++) {
            out.append(Character.forDigit(bytes[i] >> 4 & 15, 16));
            out.append(Character.forDigit(bytes[i] & 15, 16));
        }
        return out.toString();
    }

    Object boxed() {
        if (isNull) return null;
        if (type == BOOLEAN) return Boolean.valueOf(integer != 0);
        if (type == DOUBLE) return Double.valueOf(toString());
        if (object == null) return Long.valueOf(toString());
        if (type != LIST) return object;

        Object[] boxes = new Object[elements().length];
        for (int i = 0; i < boxes.length; i++) boxes[i] = elements()[i].boxed();
        return boxes;
    }

    int jdbcType() {
        switch (type) {
            case BOOLEAN: return java.sql.Types.BOOLEAN;
            case INTEGER: return java.sql.Types.INTEGER;
            case BIGINT: return java.sql.Types.BIGINT;
            case DOUBLE: return java.sql.Types.DOUBLE;
            case DECIMAL: return java.sql.Types.DECIMAL;
            case DATE: return java.sql.Types.DATE;
            case TIME: return java.sql.Types.TIME;
            case LIST: return java.sql.Types.ARRAY;
            case TIMESTAMP: return java.sql.Types.TIMESTAMP;
            default: return java.sql.Types.VARCHAR;
        }
    }

    public String toString() {
        if (isNull || object != null) return String.valueOf(object);
        if (type == BOOLEAN) return String.valueOf(integer != 0);
        return type == DOUBLE ? String.valueOf(floating) : String.valueOf(integer);
    }
}
