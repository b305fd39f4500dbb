package ablej.runtime;

/**
 * A row whose columns the schema allows to be NULL. These getters say so in their types, for a
 * checker of null mistakes. Only translations at level 5 and above use this class.
 */
public final class JdbcNullableRow extends JdbcRow {
    /** Checkers know this annotation by its simple name. */
    public @interface Nullable {}

    /** A view of the row. */
    public JdbcNullableRow(JdbcRow row) { super(row); }

    /**
     * Null, for a column that the schema does not allow to be NULL. No checker should expect it.
     */
    public static <T> T unexpectedNull() { return null; }

    /** The value itself, with the word that it may be null. */
    @Nullable
    public static <T> T nullable(T value) { return value; }

    /** This row, to read a primitive from. */
    @Nullable
    public JdbcRow unlessNull(int column) { return isNull(column) ? null : this; }

    @Nullable
    public String getNullableString(int column, String label) {
        return getString(column, label);
    }

    @Nullable
    public java.math.BigDecimal getNullableDecimal(int column, String label) {
        return getDecimal(column, label);
    }

    @Nullable
    public java.sql.Date getNullableDate(int column, String label) {
        return getDate(column, label);
    }

    @Nullable
    public java.sql.Time getNullableTime(int column, String label) {
        return getTime(column, label);
    }

    @Nullable
    public java.sql.Timestamp getNullableTimestamp(int column, String label) {
        return getTimestamp(column, label);
    }

    @Nullable
    public byte[] getNullableBytes(int column, String label) {
        return getBytes(column, label);
    }

    @Nullable
    public Object getNullableObject(int column, String label, String className)
            throws java.sql.SQLException {
        return getObject(column, label, className);
    }

    @Nullable
    public Object getNullableWhole(int column, String label, String className)
            throws java.sql.SQLException {
        return getWhole(column, label, className);
    }
}
