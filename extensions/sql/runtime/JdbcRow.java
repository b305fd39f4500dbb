package ablej.runtime;

/**
 * The values of one row, or of an array. Columns count from 1, and a label names one in a message.
 */
public class JdbcRow {
    /** These stand among the objects for a value that is among the numbers, and say its type. */
    static final Object WHOLE = new Object(), FLOATING = new Object(), TRUTH = new Object();

    /** Whole numbers, booleans as 0 and 1, and the bits of doubles. */
    final long[] numbers;
    /** Null for NULL. */
    final Object[] objects;
    /** The last enum that each column was read as. */
    private Constants[] constants;

    private static final class Constants {
        Object enumClass;
        Object[] values;
        String[] names;
    }

    JdbcRow(int width) {
        numbers = new long[width];
        objects = new Object[width];
    }

    /** A view of the other's values. */
    JdbcRow(JdbcRow other) {
        numbers = other.numbers;
        objects = other.objects;
    }

    static boolean isMark(Object object) {
        return object == WHOLE || object == FLOATING || object == TRUTH;
    }

    /** With no mark, the value is NULL. */
    final void setNumber(int index, long number, Object mark) {
        numbers[index] = number;
        // Storing a reference costs more than comparing one.
        if (objects[index] != mark) objects[index] = mark;
    }

    /** Takes what should be a whole number. One that no long holds exactly stays an object. */
    final void setWhole(int index, Object value) {
        if (value instanceof java.math.BigDecimal) {
            java.math.BigInteger whole = ((java.math.BigDecimal) value).toBigInteger();
            boolean hasFraction =
                    new java.math.BigDecimal(whole).compareTo((java.math.BigDecimal) value) != 0;
            if (hasFraction) objects[index] = value;
            else if (whole.bitLength() < 64) setNumber(index, whole.longValue(), WHOLE);
            else objects[index] = whole;
        } else if (value instanceof Integer || value instanceof Long || isWholeDouble(value)) {
            setNumber(index, ((Number) value).longValue(), WHOLE);
        } else {
            objects[index] = value;
        }
    }

    private static boolean isWholeDouble(Object value) {
        double number = value instanceof Double ? ((Double) value).doubleValue() : Double.NaN;
        return number == Math.rint(number) && Math.abs(number) < Long.MAX_VALUE;
    }

    public final int width() { return objects.length; }

    public final boolean isNull(int column) { return objects[column - 1] == null; }

    public final boolean isNotNull(int column) { return !isNull(column); }

    public final boolean getBoolean(int column, String label) throws java.sql.SQLException {
        if (objects[column - 1] != TRUTH) throw noNumber(column, label);
        return numbers[column - 1] != 0;
    }

    public final short getShort(int column, String label) throws java.sql.SQLException {
        return toShort(getLong(column, label), label);
    }

    static short toShort(long number, String label) throws java.sql.SQLException {
        if (number != (short) number) throw outOfRange(label, String.valueOf(number));
        return (short) number;
    }

    public final int getInt(int column, String label) throws java.sql.SQLException {
        return toInt(getLong(column, label), label);
    }

    static int toInt(long number, String label) throws java.sql.SQLException {
        if (number != (int) number) throw outOfRange(label, String.valueOf(number));
        return (int) number;
    }

    /** Some databases count seconds with a fraction, which this drops, as drivers do. */
    public final long getLong(int column, String label) throws java.sql.SQLException {
        Object value = objects[column - 1];
        if (value == WHOLE) return numbers[column - 1];

        if (value instanceof java.math.BigDecimal) {
            java.math.BigInteger whole = ((java.math.BigDecimal) value).toBigInteger();
            if (whole.bitLength() < 64) return whole.longValue();
        }
        throw noNumber(column, label);
    }

    public final double getDouble(int column, String label) throws java.sql.SQLException {
        Object value = objects[column - 1];
        if (value == FLOATING) return Double.longBitsToDouble(numbers[column - 1]);
        if (value == WHOLE) return numbers[column - 1];
        if (value instanceof Number) return ((Number) value).doubleValue();
        throw noNumber(column, label);
    }

    /** A whole number that is only printed, and so need not fit any Java type. */
    public final String getDigits(int column, String label) throws java.sql.SQLException {
        Object value = objects[column - 1];
        if (value == null) throw noNumber(column, label);
        return value == WHOLE ? Long.toString(numbers[column - 1]) : value.toString();
    }

    public final String getString(int column, String label) { return (String) objects[column - 1]; }

    public final java.math.BigDecimal getDecimal(int column, String label) {
        return (java.math.BigDecimal) objects[column - 1];
    }

    public final java.sql.Date getDate(int column, String label) {
        return (java.sql.Date) objects[column - 1];
    }

    public final java.sql.Timestamp getTimestamp(int column, String label) {
        return (java.sql.Timestamp) objects[column - 1];
    }

    public final java.sql.Time getTime(int column, String label) {
        return (java.sql.Time) objects[column - 1];
    }

    public final byte[] getBytes(int column, String label) { return (byte[]) objects[column - 1]; }

    /** An array's elements, as the columns of a row. */
    public final JdbcRow getElements(int column) { return (JdbcRow) objects[column - 1]; }

    /** The enum's constant whose name the column holds. */
    public final Object getConstant(int column, String label, Object enumClass)
            throws java.sql.SQLException {
        String name = getString(column, label);
        if (name == null) return null;

        Constants known = constants(column, enumClass);
        for (int i = 0; i < known.names.length; i++) {
            if (known.names[i].equals(name)) return known.values[i];
        }
        throw unfit(label, "'" + name + "'", "constant of " + enumClass, null);
    }

    private Constants constants(int column, Object enumClass) throws java.sql.SQLException {
        if (constants == null) constants = new Constants[width()];
        Constants known = constants[column - 1];
        if (known != null && known.enumClass == enumClass) return known;

        known = new Constants();
        known.enumClass = enumClass;
        known.values = JdbcObjects.constantsOf(enumClass);
        known.names = new String[known.values.length];
        for (int i = 0; i < known.names.length; i++) {
            known.names[i] = JdbcObjects.nameOf(known.values[i]);
        }
        constants[column - 1] = known;
        return known;
    }

    /**
     * A whole number in the box of this name, or in a wider class if it does not fit: a Long, a
     * BigInteger, a BigDecimal, or whatever else SQLite holds there.
     */
    public final Object getWhole(int column, String label, String className)
            throws java.sql.SQLException {
        if (objects[column - 1] != WHOLE) return objects[column - 1];

        long number = numbers[column - 1];
        boolean fits = className.equals("java.lang.Short") ? number == (short) number
                                                           : number == (int) number;
        return getObject(column, label, fits ? className : "java.lang.Long");
    }

    /** The value as the class of this name, or as an array of that class. */
    public final Object getObject(int column, String label, String className)
            throws java.sql.SQLException {
        Object value = objects[column - 1];
        if (isMark(value)) return box(column, label, className);
        if (value instanceof JdbcRow) return ((JdbcRow) value).toArray(label, className);
        if (value == null || value.getClass().getName().equals(className)) return value;

        try {
            if (className.startsWith("java.time.")) return JdbcTimes.toJavaTime(value, className);
            if (className.equals("java.util.UUID")) return JdbcObjects.uuid((String) value);
        } catch (java.sql.SQLException malformed) {
            throw unfit(label, value, className, malformed.getCause());
        }

        if (className.equals("java.lang.String")) return JdbcTimes.withSeconds(value.toString());
        if (className.equals("java.math.BigDecimal") && value instanceof Number) {
            return new java.math.BigDecimal(value.toString());
        }
        throw unfit(label, value, className, null);
    }

    private Object box(int column, String label, String className) throws java.sql.SQLException {
        long number = numbers[column - 1];
        if (className.equals("java.lang.Boolean")) return Boolean.valueOf(number != 0);
        if (className.equals("java.math.BigInteger")) return java.math.BigInteger.valueOf(number);
        if (className.equals("java.math.BigDecimal")) return java.math.BigDecimal.valueOf(number);

        // Java 1.4 makes the other boxes only from text, or with constructors that are deprecated.
        if (className.equals("java.lang.Double")) {
            return Double.valueOf("" + getDouble(column, label));
        }
        if (className.equals("java.lang.Short")) return Short.valueOf("" + getShort(column, label));
        if (className.equals("java.lang.Integer")) {
            return Integer.valueOf("" + getInt(column, label));
        }
        return Long.valueOf("" + number);
    }

    private Object[] toArray(String label, String className) throws java.sql.SQLException {
        try {
            Object[] array = (Object[]) java.lang.reflect.Array.newInstance(
                    Class.forName(className), width());
            for (int i = 0; i < array.length; i++) array[i] = getObject(i + 1, label, className);
            return array;
        } catch (ClassNotFoundException missing) {
            throw unfit(label, "an array", className, missing);
        }
    }

    public final String toString() {
        StringBuffer out = new StringBuffer("[");
        for (int i = 0; i < width(); i++) {
            if (i > 0) out.append(", ");
            if (objects[i] == WHOLE) out.append(numbers[i]);
            else if (objects[i] == TRUTH) out.append(numbers[i] != 0);
            else if (objects[i] == FLOATING) out.append(Double.longBitsToDouble(numbers[i]));
            else out.append(objects[i]);
        }
        return out.append(']').toString();
    }

    private static String describe(String label) { return "the column " + JdbcPlan.decoded(label); }

    private java.sql.SQLException noNumber(int column, String label) {
        if (!isNull(column)) return outOfRange(label, objects[column - 1]);
        return new java.sql.SQLException(
                describe(label) + " is NULL, which a primitive cannot hold", "22002");
    }

    private static java.sql.SQLException outOfRange(String label, Object value) {
        String message = describe(label) + " holds " + value + ", which is out of its type's range";
        return new java.sql.SQLException(message, "22003");
    }

    private static java.sql.SQLException unfit(
            String label, Object value, String wanted, Throwable cause) {
        return JdbcFailures.of(
                describe(label) + " holds " + value + ", which is no " + wanted, "22018", cause);
    }
}
