package ablej.runtime;

/** What older translations call in place of JdbcValue. */
public final class SqlValue {
    private final JdbcValue value;

    private SqlValue(JdbcValue value) { this.value = value; }

    static JdbcValue[] unwrapped(SqlValue[] values) {
        JdbcValue[] unwrapped = new JdbcValue[values.length];
        for (int i = 0; i < values.length; i++) unwrapped[i] = values[i].value;
        return unwrapped;
    }

    public static SqlValue of(boolean value) { return new SqlValue(JdbcValue.of(value)); }

    public static SqlValue of(char value) { return new SqlValue(JdbcValue.of(value)); }

    public static SqlValue of(int value) { return new SqlValue(JdbcValue.of(value)); }

    public static SqlValue of(long value) { return new SqlValue(JdbcValue.of(value)); }

    public static SqlValue of(double value) { return new SqlValue(JdbcValue.of(value)); }

    public static SqlValue of(Boolean value) { return new SqlValue(JdbcValue.of(value)); }

    public static SqlValue of(Character value) { return new SqlValue(JdbcValue.of(value)); }

    public static SqlValue of(Byte value) { return new SqlValue(JdbcValue.of(value)); }

    public static SqlValue of(Short value) { return new SqlValue(JdbcValue.of(value)); }

    public static SqlValue of(Integer value) { return new SqlValue(JdbcValue.of(value)); }

    public static SqlValue of(Long value) { return new SqlValue(JdbcValue.of(value)); }

    public static SqlValue of(Float value) { return new SqlValue(JdbcValue.of(value)); }

    public static SqlValue of(Double value) { return new SqlValue(JdbcValue.of(value)); }

    public static SqlValue of(String value) { return new SqlValue(JdbcValue.of(value)); }

    public static SqlValue of(java.math.BigDecimal value) {
        return new SqlValue(JdbcValue.of(value));
    }

    public static SqlValue of(java.math.BigInteger value) {
        return new SqlValue(JdbcValue.of(value));
    }

    public static SqlValue of(java.sql.Date value) { return new SqlValue(JdbcValue.of(value)); }

    public static SqlValue of(java.sql.Time value) { return new SqlValue(JdbcValue.of(value)); }

    public static SqlValue of(byte[] value) { return new SqlValue(JdbcValue.of(value)); }

    public static SqlValue of(java.util.Date value) { return new SqlValue(JdbcValue.of(value)); }

    public static SqlValue date(String literal) { return of(java.sql.Date.valueOf(literal)); }

    public static SqlValue timestamp(String literal) {
        return of(java.sql.Timestamp.valueOf(literal));
    }

    public static SqlValue count(SqlValue count) {
        count.value.isCount = true;
        return count;
    }

    public static SqlValue any(Object value, String letter) throws java.sql.SQLException {
        return new SqlValue(JdbcValue.any(value, letter));
    }

    public static SqlValue list(Object values, String letter) throws java.sql.SQLException {
        return new SqlValue(JdbcValue.list(values, letter));
    }
}
