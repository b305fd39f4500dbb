package ablej.runtime;

/** Where databases differ in ways that would change what a checked statement means. */
public final class SqlDialect {
    private static final SqlDialect H2 = new SqlDialect(), DERBY = new SqlDialect(), SQLITE = new SqlDialect();
    private static final SqlDialect STANDARD = new SqlDialect();
    /** Derby's greatest VARCHAR and DECIMAL. */
    private static final int LONGEST_TEXT = 32672, MOST_DIGITS = 31;

    private SqlDialect() {}

    static SqlDialect of(java.sql.Connection connection) throws java.sql.SQLException {
        String product = connection.getMetaData().getDatabaseProductName();
        return "H2".equals(product) ? H2 : "Apache Derby".equals(product) ? DERBY : "SQLite".equals(product) ? SQLITE : STANDARD;
    }

    /** The translator's text has a ? for each value, and backquotes around each name that the user did not quote. */
    String spell(String text, SqlValue[] values) {
        StringBuffer out = new StringBuffer(text.length() * 2);
        int[] opened = new int[text.length()];
        for (int at = 0, parameter = 0, depth = 0; at < text.length(); at++) {
            char next = text.charAt(at);
            if (next == '\'' || next == '"' || next == '`') {
                int end = text.indexOf(next, at + 1);
                out.append(next == '`' ? name(text.substring(at + 1, end)) : text.substring(at, end + 1));
                at = end;
            } else if (next == '?') {
                String type = parameterType(values[parameter++]);
                out.append(type == null ? "?" : "CAST(? AS " + type + ")");
            } else {
                if (next == '(') opened[depth++] = out.length();
                if (next == ')' && this == SQLITE) {
                    respellCast(out, opened[depth - 1], " AS DATE", "DATE");
                    respellCast(out, opened[depth - 1], " AS TIMESTAMP", "DATETIME");
                }
                if (next == ')') depth--;
                out.append(next);
            }
        }
        return out.toString();
    }

    /** Quoted, so that it may be a word which the database reserves, and yet with its case ignored. */
    private String name(String word) {
        if (this == DERBY) return '"' + word.toUpperCase(java.util.Locale.ENGLISH) + '"';
        return this == STANDARD ? word : '`' + word + '`';
    }

    /** SQLite would cast a date to the number that it starts with. */
    private static void respellCast(StringBuffer out, int parenthesis, String ending, String function) {
        int end = out.length() - ending.length();
        if (end > parenthesis && out.substring(end).equalsIgnoreCase(ending)) {
            out.setLength(end);
            out.replace(parenthesis - "CAST".length(), parenthesis, function);
        }
    }

    /**
     * The type to cast a parameter to, if any. Left alone, Derby and H2 take it from the other operand, so that
     * age * ? would lose a fraction, and refuse one that has no other operand. SQLite's driver binds a decimal as text.
     */
    private String parameterType(SqlValue value) {
        if (this == SQLITE) return value.type == SqlValue.DECIMAL ? "NUMERIC" : null;
        if (this == STANDARD || value.isCount) return null;
        switch (value.type) {
            case SqlValue.BOOLEAN: return "BOOLEAN";
            case SqlValue.INTEGER: return "INTEGER";
            case SqlValue.BIGINT: return "BIGINT";
            case SqlValue.DOUBLE: return "DOUBLE PRECISION";
            case SqlValue.DATE: return "DATE";
            case SqlValue.TIMESTAMP: return this == H2 ? "TIMESTAMP(9)" : "TIMESTAMP";
            case SqlValue.DECIMAL: return value.isNull ? "DECIMAL" : decimalType((java.math.BigDecimal) value.object);
            default: return this == H2 ? "VARCHAR" : textType(value.isNull ? 0 : ((String) value.object).length());
        }
    }

    private String decimalType(java.math.BigDecimal value) {
        int digits = Math.max(value.unscaledValue().abs().toString().length(), value.scale());
        return this == DERBY && digits > MOST_DIGITS ? null : "DECIMAL(" + digits + ", " + value.scale() + ")";
    }

    /** Few lengths, so that Derby's cache of statements stays useful, and a short one, so that || gives a VARCHAR. */
    private static String textType(int length) {
        return length <= 255 ? "VARCHAR(255)" : length <= LONGEST_TEXT ? "VARCHAR(" + LONGEST_TEXT + ")" : null;
    }

    // SQLite has no dates. Its functions and literals use ISO 8601 text, while its driver would store milliseconds.

    void setDate(java.sql.PreparedStatement statement, int index, java.sql.Date date) throws java.sql.SQLException {
        if (this == SQLITE) statement.setString(index, date.toString());
        else statement.setDate(index, date);
    }

    void setTimestamp(java.sql.PreparedStatement statement, int index, java.sql.Timestamp time) throws java.sql.SQLException {
        if (this == SQLITE) statement.setString(index, time.toString().replaceFirst("\\.0$", ""));
        else statement.setTimestamp(index, time);
    }

    java.sql.Date getDate(java.sql.ResultSet results, int column) throws java.sql.SQLException {
        java.sql.Timestamp time = parsed(results, column);
        return time == null ? results.getDate(column) : java.sql.Date.valueOf(time.toString().substring(0, 10));
    }

    java.sql.Timestamp getTimestamp(java.sql.ResultSet results, int column) throws java.sql.SQLException {
        java.sql.Timestamp time = parsed(results, column);
        return time == null ? results.getTimestamp(column) : time;
    }

    /** The time that SQLite holds as text, or null if the driver can read the column. */
    private java.sql.Timestamp parsed(java.sql.ResultSet results, int column) throws java.sql.SQLException {
        Object value = this == SQLITE ? results.getObject(column) : null;
        if (!(value instanceof String)) return null;
        String text = ((String) value).replace('T', ' ');
        try {
            return java.sql.Timestamp.valueOf(text.length() == 10 ? text + " 00:00:00" : text.length() == 16 ? text + ":00" : text);
        } catch (IllegalArgumentException malformed) {
            throw new java.sql.SQLException("column " + column + " holds '" + value + "', which is not a date", "22007");
        }
    }
}
