package ablej.runtime;

/**
 * Dates and times as ISO 8601 text, which has no time zone to go wrong, and as java.time's values.
 */
public final class JdbcTimes {
    private static final java.lang.reflect.Method PARSE_DATE = parser("LocalDate");
    private static final java.lang.reflect.Method PARSE_TIME = parser("LocalTime");
    private static final java.lang.reflect.Method PARSE_DATE_TIME = parser("LocalDateTime");
    private static final java.lang.reflect.Method PARSE_OFFSET = parser("OffsetDateTime");
    private static final java.lang.reflect.Method PARSE_ZONED = parser("ZonedDateTime");
    private static final java.lang.reflect.Method PARSE_DURATION = parser("Duration");
    private static final java.lang.reflect.Method TO_LOCAL =
            JdbcReflection.method("java.sql.Timestamp", "toLocalDateTime", "");
    private static final java.lang.reflect.Method TO_INSTANT =
            JdbcReflection.method("java.sql.Timestamp", "toInstant", "");
    private static final java.lang.reflect.Method FROM_INSTANT =
            JdbcReflection.method("java.sql.Timestamp", "from", "java.time.Instant");
    private static final java.lang.reflect.Method INSTANT_OF = JdbcReflection.method(
            "java.time.Instant", "from", "java.time.temporal.TemporalAccessor");

    private JdbcTimes() {}

    private static java.lang.reflect.Method parser(String simpleName) {
        return JdbcReflection.method("java.time." + simpleName, "parse", "java.lang.CharSequence");
    }

    /** Without the zeros that end a fraction of a second. */
    static String trimmed(String text) {
        if (text.indexOf('.') < 0) return text;

        int end = text.length();
        while (text.charAt(end - 1) == '0') end--;
        return text.substring(0, text.charAt(end - 1) == '.' ? end - 1 : end);
    }

    static String withSeconds(String text) {
        return text.indexOf(':') == text.lastIndexOf(':') ? text + ":00" : trimmed(text);
    }

    /** A local time and its offset, so that an hour which comes twice is still one instant. */
    static String withOffset(java.sql.Timestamp time) {
        int seconds = java.util.TimeZone.getDefault().getOffset(time.getTime()) / 1000;
        int size = Math.abs(seconds);
        return time + (seconds < 0 ? "-" : "+") + size / 3600 + ":" + size / 60 % 60 + ":"
                + size % 60;
    }

    /** As against a MySQL TIME that is negative or longer than a day. */
    static boolean isTimeOfDay(String text) {
        return text.indexOf(':') == 2 && text.charAt(0) != '-' && text.compareTo("24") < 0;
    }

    /**
     * Refuses what MySQL allows where a date is expected, and is none: 0000-00-00, 2001-02-00, or a
     * time alone. MariaDB's driver would make null or another day of it.
     */
    static void requireDay(java.sql.ResultSet results, int column, JdbcDialect dialect)
            throws java.sql.SQLException {
        String text = dialect.rewritesDates() ? sentText(results, column) : null;
        if (text == null) text = results.getString(column);

        boolean isDay = text == null
                || (text.length() >= 10 && text.charAt(4) == '-' && text.indexOf("-00") < 0);
        if (!isDay) throw unfit(column, text, "date");
    }

    /** The column as the server sent it, unless that is null or binary. */
    private static String sentText(java.sql.ResultSet results, int column)
            throws java.sql.SQLException {
        byte[] sent = results.getBytes(column);
        // In binary the third byte is the month.
        if (sent == null || sent.length < 3 || sent[2] <= 12) return null;

        char[] text = new char[sent.length];
        for (int i = 0; i < sent.length; i++) text[i] = (char) sent[i];
        return new String(text);
    }

    static JdbcValue at(long milliseconds, char type) {
        String text = new java.sql.Timestamp(milliseconds).toString();
        if (type == JdbcValue.DATE) return new JdbcValue(type, text.substring(0, 10));
        return new JdbcValue(type, type == JdbcValue.TIME ? text.substring(11, 19) : trimmed(text));
    }

    /** A value of java.time, or null if it is something else. */
    static JdbcValue ofJavaTime(Object value) throws java.sql.SQLException {
        String name = value.getClass().getName();
        if (name.equals("java.time.LocalDate")) {
            return new JdbcValue(JdbcValue.DATE, value.toString());
        }
        if (name.equals("java.time.LocalTime")) {
            return new JdbcValue(JdbcValue.TIME, withSeconds(value.toString()));
        }
        if (name.equals("java.time.LocalDateTime")) {
            return new JdbcValue(
                    JdbcValue.TIMESTAMP, withSeconds(value.toString().replace('T', ' ')));
        }

        boolean hasZone =
                name.equals("java.time.OffsetDateTime") || name.equals("java.time.ZonedDateTime");
        if (!hasZone && !name.equals("java.time.Instant")) return null;
        Object instant = hasZone ? call(INSTANT_OF, value) : value;
        return new JdbcValue(JdbcValue.TIMESTAMP, call(FROM_INSTANT, instant));
    }

    /** What was read as text, as a Timestamp or as a local value, in the class of this name. */
    static Object toJavaTime(Object value, String className) throws java.sql.SQLException {
        if (className.equals("java.time.Duration")) {
            String clock = withSeconds(value.toString());
            String units = clock.replaceFirst("(-?)(\\d+):(\\d+):(.*)", "$1PT$2H$3M$4S");
            return call(PARSE_DURATION, units);
        }

        if (value instanceof String) {
            String text = ((String) value).replace(' ', 'T');
            if (className.equals("java.time.LocalDate")) return call(PARSE_DATE, text);
            return call(
                    className.equals("java.time.LocalTime") ? PARSE_TIME : PARSE_DATE_TIME, text);
        }
        if (!(value instanceof java.sql.Timestamp)) return value;

        Object[] none = JdbcReflection.NO_ARGUMENTS;
        if (className.equals("java.time.LocalDateTime")) {
            return JdbcReflection.invoke(TO_LOCAL, value, none);
        }
        Object instant = JdbcReflection.invoke(TO_INSTANT, value, none);
        if (className.equals("java.time.Instant")) return instant;
        return call(className.equals("java.time.ZonedDateTime") ? PARSE_ZONED : PARSE_OFFSET,
                instant.toString());
    }

    private static Object call(java.lang.reflect.Method factory, Object argument)
            throws java.sql.SQLException {
        return JdbcReflection.invoke(factory, null, new Object[] {argument});
    }

    /** The text that SQLite holds, as the class of java.sql for the type. */
    static java.util.Date parsed(String stored, char type, int column)
            throws java.sql.SQLException {
        String text = stored.replace('T', ' ');
        if (type == JdbcValue.TIME && text.indexOf('-') < 0) text = "1970-01-01 " + text;
        try {
            String whole = text.length() == 10 ? text + " 00:00:00" : withSeconds(text);
            java.sql.Timestamp time = java.sql.Timestamp.valueOf(whole);
            if (type == JdbcValue.DATE) {
                return java.sql.Date.valueOf(time.toString().substring(0, 10));
            }
            return type == JdbcValue.TIME ? new java.sql.Time(time.getTime())
                                          : (java.util.Date) time;
        } catch (IllegalArgumentException malformed) {
            throw unfit(column, stored, "date");
        }
    }

    static java.sql.SQLException unfit(int column, String stored, String wanted) {
        String message = "column " + column + " holds '" + stored + "', which is not a " + wanted;
        return new java.sql.SQLException(message, "22007");
    }
}
