package ablej.runtime;

/** Reads a result's columns from its driver, each in the way that keeps its value. */
public final class JdbcColumns {
    /** What is read for java.time, with no time zone on the way. */
    private static final char LOCAL_DATE = 'y', LOCAL_TIME = 'h', LOCAL_TIMESTAMP = 't';
    /** What is declared as a whole number, and may be beyond a long or have a fraction. */
    private static final char WIDE_INTEGER = 'W';
    /** What SQLite holds where these types are declared, which may be anything. */
    private static final char LOOSE_INTEGER = 'L', LOOSE_DECIMAL = 'M', LOOSE_BOOLEAN = 'X';
    /** What is declared as a float and sent as a decimal, which may be beyond a double. */
    private static final char WIDE_DOUBLE = 'E';
    private static final char REAL = 'F', UNKNOWN = '-';

    /** The types that need no more than one of the driver's getters. */
    private static final String PLAIN_TYPES = "" + JdbcValue.BOOLEAN + JdbcValue.BIGINT
            + JdbcValue.DOUBLE + JdbcValue.DECIMAL + JdbcValue.VARCHAR;
    /** The last column that has a bit in a long. */
    static final int LAST_PLAIN = 63;

    /** 15 October 1582, in milliseconds. */
    private static final long GREGORIAN_START = -12219292800000L;
    private static final String DAY_END = "24:00:00";
    private static final long MICROSECONDS_IN_A_DAY = 24L * 60 * 60 * 1000 * 1000;

    private static final java.lang.reflect.Method GET_AS =
            JdbcReflection.method("java.sql.ResultSet", "getObject", "int java.lang.Class");
    private static final Object DATE_CLASS = JdbcReflection.named("java.time.LocalDate");
    private static final Object TIME_CLASS = JdbcReflection.named("java.time.LocalTime");
    private static final Object DATE_TIME_CLASS = JdbcReflection.named("java.time.LocalDateTime");

    final int width;
    /** A bit for each column, by its number, that can be read from the driver when it is needed. */
    long plain;
    /** The indexes of the other columns. */
    private int[] others;
    private final char[] types, elementTypes;
    private final int[] scales;
    /** For each column that the driver is asked for in a class of java.time, the arguments. */
    private final Object[][] requests;
    private JdbcDialect dialect;
    private java.text.DateFormat utcFormat;

    /**
     * There is a letter for each column. That of an array's elements follows a bracket, and the
     * digits of a decimal's scale follow its letter.
     */
    JdbcColumns(String letters) {
        types = new char[letters.length()];
        elementTypes = new char[letters.length()];
        scales = new int[letters.length()];
        requests = new Object[letters.length()][];

        int count = 0;
        for (int at = 0; at < letters.length(); at++) {
            char next = letters.charAt(at);
            if (Character.isDigit(next)) {
                scales[count - 1] = 10 * scales[count - 1] + next - '0';
                continue;
            }
            if (next == JdbcValue.LIST) elementTypes[count] = letters.charAt(++at);
            types[count++] = next;
        }
        width = count;
    }

    /** Settles how each column is read from this database. */
    void adapt(java.sql.ResultSet results, JdbcDialect database) throws java.sql.SQLException {
        dialect = database;
        // JDBC promises only that each column can be read once, from left to right.
        boolean takesAnyOrder = !dialect.is(JdbcDialect.DERBY) && !dialect.is(JdbcDialect.OTHER);
        int[] found = new int[width];
        int count = 0;

        for (int i = 0; i < width; i++) {
            types[i] = adapted(results, i + 1, types[i]);
            Object wanted = classToRequest(types[i]);
            if (wanted != null) requests[i] = new Object[] {Integer.valueOf("" + (i + 1)), wanted};

            boolean isPlain = takesAnyOrder && i < LAST_PLAIN && PLAIN_TYPES.indexOf(types[i]) >= 0;
            if (isPlain) plain |= 1L << (i + 1);
            else found[count++] = i;
        }

        others = new int[count];
        System.arraycopy(found, 0, others, 0, count);
    }

    boolean areAllPlain() {
        return others.length == 0;
    }

    private char adapted(java.sql.ResultSet results, int column, char type)
            throws java.sql.SQLException {
        boolean isWhole =
                type == JdbcValue.SMALLINT || type == JdbcValue.INTEGER || type == JdbcValue.BIGINT;
        if (dialect.is(JdbcDialect.SQLITE)) {
            if (type == JdbcValue.DECIMAL) return LOOSE_DECIMAL;
            if (type == JdbcValue.BOOLEAN) return LOOSE_BOOLEAN;
            return isWhole ? LOOSE_INTEGER : type;
        }
        if (!isWhole && type != JdbcValue.DOUBLE) return type;

        java.sql.ResultSetMetaData about = results.getMetaData();
        int actual = about.getColumnType(column);
        if (!isWhole && actual == java.sql.Types.NUMERIC) return WIDE_DOUBLE;
        if (!isWhole) return actual == java.sql.Types.REAL ? REAL : type;

        switch (actual) {
            case java.sql.Types.BIGINT:
                boolean isUnsigned = dialect.is(JdbcDialect.MARIADB) && !about.isSigned(column);
                return isUnsigned ? WIDE_INTEGER : JdbcValue.BIGINT;
            case java.sql.Types.DECIMAL: case java.sql.Types.NUMERIC: case java.sql.Types.DOUBLE:
                return WIDE_INTEGER;
            default:
                return JdbcValue.BIGINT;
        }
    }

    /** MariaDB's driver makes these by way of the program's time zone, and Derby's not at all. */
    private Object classToRequest(char type) {
        if (GET_AS == null || !(dialect.is(JdbcDialect.POSTGRESQL) || dialect.is(JdbcDialect.H2))) {
            return null;
        }
        if (type == LOCAL_TIME || type == JdbcValue.TIME) return TIME_CLASS;
        return type == LOCAL_DATE ? DATE_CLASS : type == LOCAL_TIMESTAMP ? DATE_TIME_CLASS : null;
    }

    /** Fills a row from the results' current one. */
    void readAll(java.sql.ResultSet results, JdbcRow row) throws java.sql.SQLException {
        for (int i = 0; i < width; i++) read(results, row, i);
    }

    void readAllButPlain(java.sql.ResultSet results, JdbcRow row) throws java.sql.SQLException {
        for (int i = 0; i < others.length; i++) read(results, row, others[i]);
    }

    void read(java.sql.ResultSet results, JdbcRow row, int index) throws java.sql.SQLException {
        char type = types[index];
        if (type == JdbcValue.BIGINT) {
            long number = results.getLong(index + 1);
            row.setNumber(index, number, number == 0 && results.wasNull() ? null : JdbcRow.WHOLE);
        } else if (type == JdbcValue.VARCHAR) {
            row.objects[index] = results.getString(index + 1);
        } else if (requests[index] == null || !readAsJavaTime(results, row, index)) {
            readOther(results, row, index);
        }
    }

    /**
     * From the sixth run pgjdbc gets times in binary, and only this way keeps their microseconds.
     */
    private boolean readAsJavaTime(java.sql.ResultSet results, JdbcRow row, int index)
            throws java.sql.SQLException {
        boolean isTime = requests[index][1] == TIME_CLASS && dialect.is(JdbcDialect.POSTGRESQL);
        Object value;
        try {
            // pgjdbc gives 24:00:00 as the day's last nanosecond in text, and refuses it in binary.
            value = JdbcReflection.invoke(GET_AS, results, requests[index]);
            if (isTime && String.valueOf(value).equals("23:59:59.999999999")) value = DAY_END;
        } catch (java.sql.SQLException refused) {
            if (!isTime || !isBinaryDayEnd(results.getBytes(index + 1))) {
                // The driver is old, or the column has a time zone that its declaration leaves out.
                requests[index] = null;
                return false;
            }
            value = DAY_END;
        }

        if (types[index] == JdbcValue.TIME && value == DAY_END) {
            throw JdbcTimes.unfit(index + 1, DAY_END, "time of day");
        }
        row.objects[index] = value;
        return types[index] != JdbcValue.TIME;
    }

    private static boolean isBinaryDayEnd(byte[] sent) {
        return sent != null && sent.length == 8
                && java.nio.ByteBuffer.wrap(sent).getLong() == MICROSECONDS_IN_A_DAY;
    }

    private void readOther(java.sql.ResultSet results, JdbcRow row, int index)
            throws java.sql.SQLException {
        int column = index + 1;
        switch (types[index]) {
            case JdbcValue.BOOLEAN: case LOOSE_BOOLEAN:
                // SQLite's driver would take 0.5 as false, and SQLite does not.
                boolean truth = types[index] == LOOSE_BOOLEAN ? results.getDouble(column) != 0
                                                              : results.getBoolean(column);
                row.setNumber(index, truth ? 1 : 0, results.wasNull() ? null : JdbcRow.TRUTH);
                break;
            case JdbcValue.DOUBLE: case WIDE_DOUBLE:
                long bits = Double.doubleToRawLongBits(finite(results, column, types[index]));
                row.setNumber(
                        index, bits, bits == 0 && results.wasNull() ? null : JdbcRow.FLOATING);
                break;
            case REAL:
                // The digits that the database shows, whether the driver got text or binary.
                String digits = dialect.is(JdbcDialect.MARIADB)
                        ? results.getString(column) : Float.toString(results.getFloat(column));
                Object mark = results.wasNull() ? null : JdbcRow.FLOATING;
                double shown = mark == null ? 0 : Double.parseDouble(digits);
                row.setNumber(index, Double.doubleToRawLongBits(shown), mark);
                break;
            case WIDE_INTEGER:
                row.setWhole(index, decimal(results, column));
                break;
            case LOOSE_INTEGER:
                row.setWhole(index, results.getObject(column));
                break;
            default:
                row.objects[index] = object(results, column, types[index]);
        }
    }

    private Object object(java.sql.ResultSet results, int column, char type)
            throws java.sql.SQLException {
        switch (type) {
            case JdbcValue.BYTES: return results.getBytes(column);
            case JdbcValue.DECIMAL: return decimal(results, column);
            case LOOSE_DECIMAL: return padded(shownDecimal(results, column), column);
            case JdbcValue.LIST: return array(results.getArray(column), elementTypes[column - 1]);
            case JdbcValue.DATE: case JdbcValue.TIME: case JdbcValue.TIMESTAMP:
                return time(results, column, type, dialect);
            case LOCAL_TIMESTAMP: return localTimestamp(results, column);
            case UNKNOWN: return "?";
            default: return results.getString(column);
        }
    }

    java.math.BigDecimal decimal(java.sql.ResultSet results, int column)
            throws java.sql.SQLException {
        try {
            return padded(results.getBigDecimal(column), column);
        } catch (ClassCastException notFinite) {
            // This is how pgjdbc refuses NaN.
            throw noNumber(column, results.getString(column));
        }
    }

    /** Drivers give infinity for a decimal that is too large for a double. */
    private static double finite(java.sql.ResultSet results, int column, char type)
            throws java.sql.SQLException {
        double number = results.getDouble(column);
        boolean isCut = type == WIDE_DOUBLE && Double.isInfinite(number)
                && !results.getString(column).endsWith("Infinity");
        if (!isCut) return number;
        throw new java.sql.SQLException("column " + column + " is too large for a double", "22003");
    }

    private static java.sql.SQLException noNumber(int column, String held) {
        String message = "column " + column + " holds '" + held + "', which is not a number";
        return new java.sql.SQLException(message, "22018");
    }

    /** The 15 digits that SQLite shows of a float. Its driver would add the noise after them. */
    private static java.math.BigDecimal shownDecimal(java.sql.ResultSet results, int column)
            throws java.sql.SQLException {
        String shown = results.getString(column);
        try {
            return shown == null ? null : new java.math.BigDecimal(shown);
        } catch (NumberFormatException malformed) {
            throw noNumber(column, shown);
        }
    }

    /** SQLite forgets the zeros that end a fraction. */
    private java.math.BigDecimal padded(java.math.BigDecimal value, int column) {
        int scale = scales[column - 1];
        return value != null && scale > 0 && value.scale() < scale ? value.setScale(scale) : value;
    }

    /** The elements, as the columns of a row. */
    private JdbcRow array(java.sql.Array array, char elementType) throws java.sql.SQLException {
        if (array == null) return null;

        JdbcRow elements = new JdbcRow(java.lang.reflect.Array.getLength(array.getArray()));
        java.sql.ResultSet each = array.getResultSet();
        try {
            // A driver gives each element's index, and then the element.
            JdbcColumns pair = new JdbcColumns("" + UNKNOWN + elementType);
            JdbcRow current = new JdbcRow(2);
            pair.adapt(each, dialect);
            for (int i = 0; each.next(); i++) {
                pair.readAll(each, current);
                elements.numbers[i] = current.numbers[1];
                elements.objects[i] = current.objects[1];
            }
        } finally {
            each.close();
        }
        return elements;
    }

    static java.util.Date time(java.sql.ResultSet results, int column, char type,
            JdbcDialect dialect) throws java.sql.SQLException {
        Object stored = dialect.is(JdbcDialect.SQLITE) ? results.getObject(column) : null;
        if (stored instanceof String) return JdbcTimes.parsed((String) stored, type, column);

        if (type == JdbcValue.TIME) {
            // MariaDB's driver would drop the sign and the whole days.
            String text = dialect.is(JdbcDialect.MARIADB) ? results.getString(column) : null;
            if (text != null && !JdbcTimes.isTimeOfDay(text)) {
                throw JdbcTimes.unfit(column, text, "time of day");
            }
            return results.getTime(column);
        }

        if (dialect.is(JdbcDialect.MARIADB)) JdbcTimes.requireDay(results, column, dialect);
        java.util.Date time = type == JdbcValue.DATE ? (java.util.Date) results.getDate(column)
                                                     : results.getTimestamp(column);
        boolean isJulian = time != null && time.getTime() < GREGORIAN_START;
        return isJulian && dialect.is(JdbcDialect.H2) ? early(results, column, type, time) : time;
    }

    /** H2 knows only today's calendar, and Java would show such a moment as another day. */
    private static java.util.Date early(java.sql.ResultSet results, int column, char type,
            java.util.Date moment) throws java.sql.SQLException {
        String text = results.getString(column);
        if (text.matches(".*:.*[+-].*")) return moment;
        if (text.compareTo("0001") < 0) throw JdbcTimes.unfit(column, text, "date");
        return JdbcTimes.parsed(text, type, column);
    }

    /** Reads by way of UTC, in which every time of day exists. */
    private String localTimestamp(java.sql.ResultSet results, int column)
            throws java.sql.SQLException {
        if (dialect.is(JdbcDialect.H2) || dialect.is(JdbcDialect.SQLITE)) {
            return results.getString(column);
        }
        if (dialect.is(JdbcDialect.MARIADB)) JdbcTimes.requireDay(results, column, dialect);

        if (utcFormat == null) {
            utcFormat = new java.text.SimpleDateFormat("yyyy-MM-dd HH:mm:ss", java.util.Locale.US);
            utcFormat.setTimeZone(java.util.TimeZone.getTimeZone("UTC"));
        }
        java.sql.Timestamp time = results.getTimestamp(column, utcFormat.getCalendar());
        if (time == null) return results.getString(column);
        return utcFormat.format(time) + "."
                + String.valueOf(1000000000 + time.getNanos()).substring(1);
    }
}
