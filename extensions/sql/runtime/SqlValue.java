package ablej.runtime;

/** A value on its way to or from a database. It has a type even when it is NULL, since Derby binds no other. */
public final class SqlValue {
    static final char BOOLEAN = 'Z', SMALLINT = 'S', INTEGER = 'I', BIGINT = 'J', DOUBLE = 'D';
    static final char DECIMAL = 'N', VARCHAR = 'C', DATE = 'Y', TIMESTAMP = 'T';

    final char type;
    boolean isNull;
    /** Whether it says how many rows to give or to skip. */
    boolean isCount;
    long integer;
    double floating;
    Object object;

    private SqlValue(char type, Object object) {
        this.type = type;
        this.object = object;
        this.isNull = object == null;
    }

    private SqlValue(char type, long integer, double floating) {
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

    static SqlValue read(java.sql.ResultSet results, int column, char type, SqlDialect dialect) throws java.sql.SQLException {
        SqlValue value;
        switch (type) {
            case VARCHAR: return of(results.getString(column));
            case DECIMAL: return of(results.getBigDecimal(column));
            case DATE: return of(dialect.getDate(results, column));
            case TIMESTAMP: return of(dialect.getTimestamp(results, column));
            case BOOLEAN: value = of(results.getBoolean(column)); break;
            case DOUBLE: value = of(results.getDouble(column)); break;
            case SMALLINT: case INTEGER: case BIGINT: value = of(results.getLong(column)); break;
            default: return of("?");
        }
        value.isNull = results.wasNull();
        return value;
    }

    void bind(java.sql.PreparedStatement statement, int index, SqlDialect dialect) throws java.sql.SQLException {
        if (isNull) {
            statement.setNull(index, jdbcType());
            return;
        }
        switch (type) {
            case BOOLEAN: statement.setBoolean(index, integer != 0); break;
            case INTEGER: statement.setInt(index, (int) integer); break;
            case BIGINT: statement.setLong(index, integer); break;
            case DOUBLE: statement.setDouble(index, floating); break;
            case DECIMAL: statement.setBigDecimal(index, (java.math.BigDecimal) object); break;
            case DATE: dialect.setDate(statement, index, (java.sql.Date) object); break;
            case TIMESTAMP: dialect.setTimestamp(statement, index, (java.sql.Timestamp) object); break;
            default: statement.setString(index, (String) object);
        }
    }

    private int jdbcType() {
        switch (type) {
            case BOOLEAN: return java.sql.Types.BOOLEAN;
            case INTEGER: return java.sql.Types.INTEGER;
            case BIGINT: return java.sql.Types.BIGINT;
            case DOUBLE: return java.sql.Types.DOUBLE;
            case DECIMAL: return java.sql.Types.DECIMAL;
            case DATE: return java.sql.Types.DATE;
            case TIMESTAMP: return java.sql.Types.TIMESTAMP;
            default: return java.sql.Types.VARCHAR;
        }
    }

    public String toString() {
        if (isNull || object != null) return String.valueOf(object);
        return type == BOOLEAN ? String.valueOf(integer != 0) : type == DOUBLE ? String.valueOf(floating) : String.valueOf(integer);
    }
}
