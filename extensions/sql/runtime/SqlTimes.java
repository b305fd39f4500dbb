package ablej.runtime;

/** Dates and times as ISO 8601 text, which has no time zone to go wrong. */
public final class SqlTimes {
    private SqlTimes() {}

    /** Without the zeros that end a fraction of a second. */
    static String trimmed(String text) {
        return text.indexOf('.') < 0 ? text : text.replaceFirst("\\.?0*$", "");
    }

    static SqlValue at(long milliseconds, char type) {
        String text = new java.sql.Timestamp(milliseconds).toString();
        if (type == SqlValue.DATE) return new SqlValue(type, text.substring(0, 10));
        return new SqlValue(type, type == SqlValue.TIME ? text.substring(11, 19) : trimmed(text));
    }

    /** A value of java.time, or null if it is something else. */
    static SqlValue ofJavaTime(Object value) {
        String name = value.getClass().getName();
        if (name.equals("java.time.LocalDate")) return new SqlValue(SqlValue.DATE, value.toString());
        if (name.equals("java.time.LocalTime")) return new SqlValue(SqlValue.TIME, withSeconds(value.toString()));
        if (name.equals("java.time.LocalDateTime")) {
            return new SqlValue(SqlValue.TIMESTAMP, withSeconds(value.toString().replace('T', ' ')));
        }
        boolean hasZone = name.equals("java.time.OffsetDateTime") || name.equals("java.time.ZonedDateTime");
        if (!hasZone && !name.equals("java.time.Instant")) return null;
        Object[] instant = {hasZone ? SqlReflection.call(value, "toInstant", null) : value};
        java.lang.reflect.Method from = SqlReflection.factory("java.sql.Timestamp", "from", instant);
        return new SqlValue(SqlValue.TIMESTAMP, SqlReflection.invoke(from, null, instant));
    }

    private static String withSeconds(String text) {
        return text.indexOf(':') == text.lastIndexOf(':') ? text + ":00" : trimmed(text);
    }

    static java.util.Date parsed(String stored, char type, int column) throws java.sql.SQLException {
        String text = stored.replace('T', ' ');
        if (type == SqlValue.TIME && text.indexOf('-') < 0) text = "1970-01-01 " + text;
        try {
            java.sql.Timestamp time = java.sql.Timestamp.valueOf(text.length() == 10 ? text + " 00:00:00" : withSeconds(text));
            if (type == SqlValue.DATE) return java.sql.Date.valueOf(time.toString().substring(0, 10));
            if (type == SqlValue.TIME) return new java.sql.Time(time.getTime());
            return time;
        } catch (IllegalArgumentException malformed) {
            throw new java.sql.SQLException("column " + column + " holds '" + stored + "', which is not a date", "22007");
        }
    }

    /** Reads by way of UTC, in which every time of day exists. */
    static String local(java.sql.ResultSet results, int column, char type, SqlDialect dialect) throws java.sql.SQLException {
        if (type != SqlValue.LOCAL_TIMESTAMP || dialect.is(SqlDialect.H2)) return results.getString(column);
        java.text.DateFormat format = new java.text.SimpleDateFormat("yyyy-MM-dd HH:mm:ss", java.util.Locale.US);
        format.setTimeZone(java.util.TimeZone.getTimeZone("UTC"));
        java.sql.Timestamp time = results.getTimestamp(column, (java.util.Calendar) format.getCalendar().clone());
        return time == null ? null : format.format(time) + "." + String.valueOf(1000000000 + time.getNanos()).substring(1);
    }
}
