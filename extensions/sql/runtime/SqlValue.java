package ablej.runtime;

/** A value on its way to or from a database. It has a type even when it is NULL, since Derby binds no other. */
public final class SqlValue {
    static final char BOOLEAN = 'Z', SMALLINT = 'S', INTEGER = 'I', BIGINT = 'J', DOUBLE = 'D';
    static final char DECIMAL = 'N', VARCHAR = 'C', DATE = 'Y', TIME = 'H', TIMESTAMP = 'T';
    static final char BYTES = 'B', UUID = 'U', LIST = '[', UNTYPED = '?';
    /** What is read as text, for java.time. */
    static final char LOCAL_DATE = 'y', LOCAL_TIME = 'h', LOCAL_TIMESTAMP = 't';

    final char type;
    boolean isNull;
    /** Whether it says how many rows to give or to skip. */
    boolean isCount;
    long integer;
    double floating;
    Object object;

    SqlValue(char type, Object object) {
        this.type = type;
        this.object = object;
        this.isNull = object == null;
    }

    SqlValue(char type, long integer, double floating) {
        this.type = type;
        this.integer = integer;
        this.floating = floating;
    }

    public static SqlValue of(boolean value) { return new SqlValue(BOOLEAN, value ? 1 : 0, 0); }

    public static SqlValue of(char value) { return of(String.valueOf(value)); }

    public static SqlValue of(int value) { return new SqlValue(INTEGER, value, 0); }

    public static SqlValue of(long value) { return new SqlValue(BIGINT, value, 0); }

    public static SqlValue of(double value) { return new SqlValue(DOUBLE, 0, value); }

    public static SqlValue of(Boolean value) { return value == null ? new SqlValue(BOOLEAN, null) : of(value.booleanValue()); }

    public static SqlValue of(Character value) { return of(value == null ? null : value.toString()); }

    public static SqlValue of(Byte value) { return value == null ? new SqlValue(INTEGER, null) : of(value.intValue()); }

    public static SqlValue of(Short value) { return value == null ? new SqlValue(INTEGER, null) : of(value.intValue()); }

    public static SqlValue of(Integer value) { return value == null ? new SqlValue(INTEGER, null) : of(value.intValue()); }

    public static SqlValue of(Long value) { return value == null ? new SqlValue(BIGINT, null) : of(value.longValue()); }

    public static SqlValue of(Float value) { return value == null ? new SqlValue(DOUBLE, null) : of(value.doubleValue()); }

    public static SqlValue of(Double value) { return value == null ? new SqlValue(DOUBLE, null) : of(value.doubleValue()); }

    public static SqlValue of(String value) { return new SqlValue(VARCHAR, value); }

    public static SqlValue of(java.math.BigDecimal value) {
        return new SqlValue(DECIMAL, value != null && value.scale() < 0 ? value.setScale(0) : value);
    }

    public static SqlValue of(java.math.BigInteger value) { return of(value == null ? null : new java.math.BigDecimal(value)); }

    public static SqlValue of(java.sql.Date value) { return new SqlValue(DATE, value); }

    public static SqlValue of(java.sql.Time value) { return new SqlValue(TIME, value); }

    public static SqlValue of(byte[] value) { return new SqlValue(BYTES, value); }

    public static SqlValue of(java.util.Date value) {
        boolean isReady = value == null || value instanceof java.sql.Timestamp;
        return new SqlValue(TIMESTAMP, isReady ? value : new java.sql.Timestamp(value.getTime()));
    }

    public static SqlValue date(String literal) { return of(java.sql.Date.valueOf(literal)); }

    public static SqlValue timestamp(String literal) { return of(java.sql.Timestamp.valueOf(literal)); }

    public static SqlValue count(SqlValue value) {
        value.isCount = true;
        return value;
    }

    /** A value whose class is known only now, for a place of the type with this letter. */
    public static SqlValue any(Object value, String letter) throws java.sql.SQLException {
        char type = letter.charAt(0) == SMALLINT ? INTEGER : letter.charAt(0);
        if (value == null) return new SqlValue(type, null);
        SqlValue found = byClass(value);
        if (found != null && (found.type == type || (found.isNumber() && new SqlValue(type, null).isNumber()))) return found;
        if (found != null && found.type == DATE && type == TIMESTAMP) return new SqlValue(type, found.object + " 00:00:00");
        if (found != null && (found.type == UUID ? type == VARCHAR : found.type == VARCHAR && type == UUID)) {
            return new SqlValue(type, ((String) found.object).toLowerCase(java.util.Locale.ENGLISH));
        }
        String message = "a " + value.getClass().getName() + " is not of the type that the statement needs there";
        throw new java.sql.SQLException(message, "22018");
    }

    /** The elements of an array or a collection. */
    public static SqlValue list(Object values, String letter) throws java.sql.SQLException {
        if (values == null) return new SqlValue(LIST, null);
        Object array = values instanceof java.util.Collection ? ((java.util.Collection) values).toArray() : values;
        SqlValue[] elements = new SqlValue[java.lang.reflect.Array.getLength(array)];
        for (int i = 0; i < elements.length; i++) elements[i] = any(java.lang.reflect.Array.get(array, i), letter);
        return new SqlValue(LIST, elements);
    }

    private static SqlValue byClass(Object value) {
        if (value instanceof String || value instanceof Character) return of(value.toString());
        if (value instanceof Boolean) return of((Boolean) value);
        if (value instanceof Integer || value instanceof Short || value instanceof Byte) return of(((Number) value).intValue());
        if (value instanceof Long) return of((Long) value);
        if (value instanceof Double || value instanceof Float) return of(((Number) value).doubleValue());
        if (value instanceof java.math.BigDecimal) return of((java.math.BigDecimal) value);
        if (value instanceof java.math.BigInteger) return of((java.math.BigInteger) value);
        if (value instanceof java.sql.Date) return of((java.sql.Date) value);
        if (value instanceof java.sql.Time) return of((java.sql.Time) value);
        if (value instanceof java.util.Date) return of((java.util.Date) value);
        if (value instanceof byte[]) return of((byte[]) value);
        if (value.getClass().getName().equals("java.util.UUID")) return new SqlValue(UUID, value.toString());
        java.lang.reflect.Method[] methods = value.getClass().getMethods();
        for (int i = 0; i < methods.length; i++) {
            if (methods[i].getName().equals("name") && methods[i].getDeclaringClass().getName().equals("java.lang.Enum")) {
                return of((String) SqlReflection.invoke(methods[i], value, new Object[0]));
            }
        }
        return SqlTimes.ofJavaTime(value);
    }

    private boolean isNumber() { return type == INTEGER || type == BIGINT || type == DOUBLE || type == DECIMAL; }

    /** As text, which PostgreSQL reads as whatever type the place needs. */
    SqlValue untyped() {
        if (isNull || type != LIST) return new SqlValue(UNTYPED, isNull ? null : toString());
        SqlValue[] elements = (SqlValue[]) object;
        StringBuffer text = new StringBuffer("{");
        for (int i = 0; i < elements.length; i++) {
            if (i > 0) text.append(',');
            text.append(elements[i].isNull ? "NULL" : '"' + elements[i].toString().replaceAll("[\\\\\"]", "\\\\$0") + '"');
        }
        return new SqlValue(UNTYPED, text.append('}').toString());
    }

    Object boxed() {
        if (isNull) return null;
        if (type == BOOLEAN) return Boolean.valueOf(integer != 0);
        if (object == null) return type == DOUBLE ? (Object) Double.valueOf(toString()) : Long.valueOf(toString());
        if (type != LIST) return object;
        SqlValue[] elements = (SqlValue[]) object;
        Object[] boxes = new Object[elements.length];
        for (int i = 0; i < boxes.length; i++) boxes[i] = elements[i].boxed();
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
        if (object instanceof SqlValue[]) return java.util.Arrays.asList((SqlValue[]) object).toString();
        if (isNull || object != null) return String.valueOf(object);
        return type == BOOLEAN ? String.valueOf(integer != 0) : type == DOUBLE ? String.valueOf(floating) : String.valueOf(integer);
    }
}
