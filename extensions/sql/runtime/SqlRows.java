package ablej.runtime;

/** A running query, which owns its statement. */
public final class SqlRows {
    /** About how much a driver should fetch at a time. */
    private static final int FETCHED_BYTES = 1 << 21;

    private final java.sql.Statement statement;
    /** A letter for each column. One of an array follows a bracket, and the digits of a decimal's scale follow its. */
    private final String types;
    private final int width;
    private SqlSpool spool;
    private SqlRow row;
    private boolean isClosed;
    final java.sql.ResultSet results;
    final SqlDialect dialect;

    SqlRows(java.sql.Statement statement, java.sql.ResultSet results, String types, SqlDialect dialect) {
        this.statement = statement;
        this.results = results;
        this.types = types;
        this.dialect = dialect;
        int columns = 0;
        for (int i = 0; i < types.length(); i++) if (types.charAt(i) != SqlValue.LIST && !Character.isDigit(types.charAt(i))) columns++;
        this.width = columns;
    }

    /** Takes all the rows now, to give them later. */
    void spool(java.sql.ResultSet all) throws java.sql.SQLException {
        spool = new SqlSpool();
        for (int largest = 0; all.next(); ) {
            int size = spool.add(read(all));
            if (size <= largest) continue;
            largest = size;
            all.setFetchSize(Math.max(1, Math.min(5000, FETCHED_BYTES / largest)));
        }
    }

    /** Reads each column once and in order, which is all that JDBC promises will work. */
    private SqlValue[] read(java.sql.ResultSet from) throws java.sql.SQLException {
        SqlValue[] values = new SqlValue[width];
        for (int i = 0, at = 0; i < width; i++) {
            char type = types.charAt(at++);
            SqlValue value = type == SqlValue.LIST ? array(from.getArray(i + 1), types.charAt(at++)) : dialect.read(from, i + 1, type);
            int scale = 0;
            while (at < types.length() && Character.isDigit(types.charAt(at))) scale = 10 * scale + types.charAt(at++) - '0';
            // SQLite forgets the zeros that end a fraction.
            if (scale > 0 && !value.isNull && ((java.math.BigDecimal) value.object).scale() < scale) {
                value.object = ((java.math.BigDecimal) value.object).setScale(scale);
            }
            values[i] = value;
        }
        return values;
    }

    private SqlValue array(java.sql.Array array, char type) throws java.sql.SQLException {
        if (array == null) return new SqlValue(SqlValue.LIST, null);
        SqlValue[] elements = new SqlValue[java.lang.reflect.Array.getLength(array.getArray())];
        java.sql.ResultSet each = array.getResultSet();
        for (int i = 0; each.next(); i++) elements[i] = dialect.read(each, 2, type);
        each.close();
        return new SqlValue(SqlValue.LIST, elements);
    }

    public boolean next() throws java.sql.SQLException {
        SqlValue[] values = spool != null ? spool.next() : results.next() ? read(results) : null;
        if (values != null) row = new SqlRow(values);
        return values != null;
    }

    public SqlRow row() { return row; }

    public void close() throws java.sql.SQLException {
        if (spool != null) spool.close();
        try {
            // MariaDB's driver would leave the results open.
            if (results != null) results.close();
        } finally {
            isClosed = true;
            statement.close();
        }
    }

    /** Closes what is still open when a loop is left early, without hiding the exception that it may be left by. */
    public void abandon() {
        if (isClosed) return;
        if (spool != null) spool.close();
        SqlStatement.abandon(statement);
    }
}
