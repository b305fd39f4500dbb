package ablej.runtime;

/**
 * Reads a result's columns from its driver, once each and in order, which is all that JDBC
 * promises.
 */
public final class JdbcColumns {
    /** What is read for java.time, with no time zone on the way. */
    private static final char LOCAL_DATE = 'y', LOCAL_TIME = 'h', LOCAL_TIMESTAMP = 't';
    /**
     * A whole number that may be beyond a long; anything that SQLite holds where one is declared.
     */
    private static final char UNSIGNED = 'W', LOOSE_INTEGER = 'L';
    private static final char REAL = 'F', UNKNOWN = '-';

    private static final String DAY_END = "24:00:00";
    private static final long MICROSECONDS_IN_A_DAY = 24L * 60 * 60 * 1000 * 1000;

    private static final java.lang.reflect.Method GET_AS =
            JdbcReflection.method("java.sql.ResultSet", "getObject", "int java.lang.Class");
    private static final Object DATE_CLASS = JdbcReflection.named("java.time.LocalDate");
    private static final Object TIME_CLASS = JdbcReflection.named("java.time.LocalTime");
    private static final Object DATE_TIME_CLASS = JdbcReflection.named("java.time.LocalDateTime");

    final int width;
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
        for (int i = 0; i < width; i++) {
            types[i] = adapted(results, i + 1, types[i]);
            Object wanted = classToRequest(types[i]);
            if (wanted != null) requests[i] = new Object[] {Integer.valueOf("" + (i + 1)), wanted};
        }
    }

    private char adapted(java.sql.ResultSet results, int column, char type)
            throws java.sql.SQLException {
        boolean isWhole =
                type == JdbcValue.SMALLINT || type == JdbcValue.INTEGER || type == JdbcValue.BIGINT;
        if (dialect.is(JdbcDialect.SQLITE)) return isWhole ? LOOSE_INTEGER : type;

        if (type == JdbcValue.DOUBLE) {
            return results.getMetaData().getColumnType(column) == java.sql.Types.REAL ? REAL : type;
        }
        if (isWhole && dialect.is(JdbcDialect.MARIADB)) {
            java.sql.ResultSetMetaData about = results.getMetaData();
            int actual = about.getColumnType(column);
            boolean isUnsigned = actual == java.sql.Types.BIGINT && !about.isSigned(column);
            if (isUnsigned || actual == java.sql.Types.DECIMAL) return UNSIGNED;
        }
        return isWhole ? JdbcValue.BIGINT : type;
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
    void read(java.sql.ResultSet results, JdbcRow row) throws java.sql.SQLException {
        for (int i = 0; i < width; i++) {
            char type = types[i];
            if (type == JdbcValue.BIGINT) {
                long number = results.getLong(i + 1);
                row.setNumber(i, number, number == 0 && results.wasNull() ? null : JdbcRow.WHOLE);
            } else if (type == JdbcValue.VARCHAR) {
                row.objects[i] = results.getString(i + 1);
            } else if (requests[i] == null || !readAsJavaTime(results, row, i)) {
                readOther(results, row, i);
            }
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
            case JdbcValue.BOOLEAN:
                long truth = results.getBoolean(column) ? 1 : 0;
                row.setNumber(index, truth, results.wasNull() ? null : JdbcRow.TRUTH);
                break;
            case JdbcValue.DOUBLE:
                long bits = Double.doubleToRawLongBits(results.getDouble(column));
                row.setNumber(
                        index, bits, bits == 0 && results.wasNull() ? null : JdbcRow.FLOATING);
                break;
            case REAL:
                // The digits that the database shows, whether the driver got text or binary.
                double shown = Double.parseDouble(Float.toString(results.getFloat(column)));
                Object mark = results.wasNull() ? null : JdbcRow.FLOATING;
                row.setNumber(index, Double.doubleToRawLongBits(shown), mark);
                break;
            case UNSIGNED:
                row.setWhole(index, results.getBigDecimal(column));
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
            case JdbcValue.DECIMAL: return decimal(results.getBigDecimal(column), column);
            case JdbcValue.LIST: return array(results.getArray(column), elementTypes[column - 1]);
            case JdbcValue.DATE: case JdbcValue.TIME: case JdbcValue.TIMESTAMP:
                return time(results, column, type, dialect);
            case LOCAL_TIMESTAMP: return localTimestamp(results, column);
            case UNKNOWN: return "?";
            default: return results.getString(column);
        }
    }

    /** SQLite forgets the zeros that end a fraction. */
    private Object decimal(java.math.BigDecimal value, int column) {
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
                pair.read(each, current);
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

        // MariaDB's driver gives 0000-00-00 as null, and 2001-02-00 as a day in January.
        String text = dialect.is(JdbcDialect.MARIADB) ? results.getString(column) : null;
        if (text != null && text.indexOf("-00") >= 0) throw JdbcTimes.unfit(column, text, "date");
        if (type == JdbcValue.DATE) return results.getDate(column);
        return results.getTimestamp(column);
    }

    /** Reads by way of UTC, in which every time of day exists. */
    private String localTimestamp(java.sql.ResultSet results, int column)
            throws java.sql.SQLException {
        if (dialect.is(JdbcDialect.H2) || dialect.is(JdbcDialect.SQLITE)) {
            return results.getString(column);
        }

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
