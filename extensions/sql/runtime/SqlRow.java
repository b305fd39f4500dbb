package ablej.runtime;

/** A copy of one row, so an inner class may keep it. Columns count from 1, and a label names one in a message. */
public final class SqlRow {
    private final SqlValue[] values;

    SqlRow(SqlValue[] values) { this.values = values; }

    public boolean isNull(int column) { return values[column - 1].isNull; }

    public boolean isNotNull(int column) { return !isNull(column); }

    public boolean getBoolean(int column, String label) throws java.sql.SQLException {
        return present(column, label).integer != 0;
    }

    public short getShort(int column, String label) throws java.sql.SQLException {
        return (short) within(column, label, Short.MIN_VALUE, Short.MAX_VALUE);
    }

    public int getInt(int column, String label) throws java.sql.SQLException {
        return (int) within(column, label, Integer.MIN_VALUE, Integer.MAX_VALUE);
    }

    public long getLong(int column, String label) throws java.sql.SQLException { return present(column, label).integer; }

    public double getDouble(int column, String label) throws java.sql.SQLException { return present(column, label).floating; }

    public String getString(int column, String label) { return (String) values[column - 1].object; }

    public java.math.BigDecimal getDecimal(int column, String label) { return (java.math.BigDecimal) values[column - 1].object; }

    public java.sql.Date getDate(int column, String label) { return (java.sql.Date) values[column - 1].object; }

    public java.sql.Timestamp getTimestamp(int column, String label) { return (java.sql.Timestamp) values[column - 1].object; }

    public java.sql.Time getTime(int column, String label) { return (java.sql.Time) values[column - 1].object; }

    public byte[] getBytes(int column, String label) { return (byte[]) values[column - 1].object; }

    /** The value as a class that Java 1.4 lacks, or as an array of the class. */
    public Object getObject(int column, String label, String className) throws java.sql.SQLException {
        try {
            return SqlObjects.convert(values[column - 1], className);
        } catch (IllegalStateException unfit) {
            throw Sql.failure(describe(label) + " holds " + values[column - 1] + ", which is no " + className, "22018", unfit);
        }
    }

    public String toString() { return java.util.Arrays.asList(values).toString(); }

    private static String describe(String label) { return "the column " + SqlPlan.decoded(label); }

    private SqlValue present(int column, String label) throws java.sql.SQLException {
        if (isNull(column)) throw new java.sql.SQLException(describe(label) + " is NULL, which a primitive cannot hold", "22002");
        return values[column - 1];
    }

    /** SQLite keeps 64 bits whatever the column's type. */
    private long within(int column, String label, long least, long greatest) throws java.sql.SQLException {
        long value = present(column, label).integer;
        if (value < least || value > greatest) {
            throw new java.sql.SQLException(describe(label) + " holds " + value + ", which is out of its type's range", "22003");
        }
        return value;
    }
}
