package ablej.runtime;

/**
 * A running query, which owns its statement. Its getters are JdbcRow's, for the current row. They
 * take a plain column straight from the driver, as hand-written code would.
 */
public final class JdbcRows extends JdbcResource {
    /** About how much a driver should fetch at a time, and the most rows that may be. */
    private static final int FETCHED_BYTES = 1 << 22, FETCHED_ROWS = 20000;

    private final JdbcStatement statement;
    private final JdbcColumns columns;
    private final JdbcRow current;
    private java.sql.ResultSet results;
    private JdbcSpool spool;
    /** A bit for each column, by its number, that is not in the current row yet. */
    private long unread;
    /** Whether every column is plain and there is no spool, so that a row needs no bookkeeping. */
    private boolean isDirect;

    JdbcRows(JdbcStatement statement, String types) {
        this.statement = statement;
        this.columns = new JdbcColumns(types);
        this.current = new JdbcRow(columns.width);
    }

    /** Called once the statement has its results. */
    void start() throws java.sql.SQLException {
        results = statement.results;
        columns.adapt(results, statement.dialect);
        isDirect = columns.areAllPlain();
    }

    /** Takes all the rows now, to give them later. */
    void spool(boolean isRemote) throws java.sql.SQLException {
        boolean takesFetchSize = isRemote && !statement.dialect.isConnectorJ();
        isDirect = false;
        spool = new JdbcSpool(columns.width);
        for (int largest = 0; results.next(); ) {
            columns.readAll(results, current);
            int size = spool.add(current);
            if (size > largest && takesFetchSize) {
                largest = size;
                results.setFetchSize(Math.max(1, Math.min(FETCHED_ROWS, FETCHED_BYTES / size)));
            }
        }
    }

    /** Moves the current row on. */
    public boolean next() throws java.sql.SQLException {
        if (isDirect) return results.next();
        if (spool != null) return spool.next(current);
        if (!results.next()) return false;

        columns.readAllButPlain(results, current);
        unread = columns.plain;
        return true;
    }

    /** Moves to the first row of a query that must have exactly one. */
    public void expectRow() throws java.sql.SQLException {
        if (!next()) {
            throw new java.sql.SQLException("the query gives no row, and one is needed", "02000");
        }
    }

    public void expectEnd() throws java.sql.SQLException {
        if (results.next()) {
            throw new java.sql.SQLException("the query gives more than one row", "21000");
        }
    }

    /** The whole current row for good, so that an inner class may keep it. */
    public JdbcRow row() throws java.sql.SQLException {
        for (int column = 1; column <= columns.width; column++) holding(column);

        JdbcRow copy = new JdbcRow(columns.width);
        System.arraycopy(current.numbers, 0, copy.numbers, 0, columns.width);
        System.arraycopy(current.objects, 0, copy.objects, 0, columns.width);
        return copy;
    }

    private boolean isUnread(int column) {
        return isDirect || (column <= JdbcColumns.LAST_PLAIN && (unread & 1L << column) != 0);
    }

    /** The current row, with this column in it. */
    private JdbcRow holding(int column) throws java.sql.SQLException {
        if (isUnread(column)) {
            columns.read(results, current, column - 1);
            unread &= ~(1L << column);
        }
        return current;
    }

    public boolean isNull(int column) throws java.sql.SQLException {
        return holding(column).isNull(column);
    }

    public boolean getBoolean(int column, String label) throws java.sql.SQLException {
        if (isUnread(column)) {
            boolean truth = results.getBoolean(column);
            if (truth || !results.wasNull()) return truth;
        }
        return holding(column).getBoolean(column, label);
    }

    public short getShort(int column, String label) throws java.sql.SQLException {
        return JdbcRow.toShort(getLong(column, label), label);
    }

    public int getInt(int column, String label) throws java.sql.SQLException {
        return JdbcRow.toInt(getLong(column, label), label);
    }

    public long getLong(int column, String label) throws java.sql.SQLException {
        if (isUnread(column)) {
            long number = results.getLong(column);
            if (number != 0 || !results.wasNull()) return number;
        }
        return holding(column).getLong(column, label);
    }

    public double getDouble(int column, String label) throws java.sql.SQLException {
        if (isUnread(column)) {
            double number = results.getDouble(column);
            if (number != 0 || !results.wasNull()) return number;
        }
        return holding(column).getDouble(column, label);
    }

    public String getString(int column, String label) throws java.sql.SQLException {
        return isUnread(column) ? results.getString(column) : current.getString(column, label);
    }

    public java.math.BigDecimal getDecimal(int column, String label) throws java.sql.SQLException {
        if (isUnread(column)) return columns.decimal(results, column);
        return current.getDecimal(column, label);
    }

    public java.sql.Date getDate(int column, String label) {
        return current.getDate(column, label);
    }

    public java.sql.Time getTime(int column, String label) {
        return current.getTime(column, label);
    }

    public java.sql.Timestamp getTimestamp(int column, String label) {
        return current.getTimestamp(column, label);
    }

    public byte[] getBytes(int column, String label) { return current.getBytes(column, label); }

    public JdbcRow getElements(int column) { return current.getElements(column); }

    public Object getConstant(int column, String label, Object enumClass)
            throws java.sql.SQLException {
        return holding(column).getConstant(column, label, enumClass);
    }

    public Object getWhole(int column, String label, String className)
            throws java.sql.SQLException {
        return holding(column).getWhole(column, label, className);
    }

    public Object getObject(int column, String label, String className)
            throws java.sql.SQLException {
        return holding(column).getObject(column, label, className);
    }

    /** Like next, for a stream. It closes after the last row. */
    public boolean advance() throws java.sql.SQLException {
        if (!hasEnded() && next()) return true;
        close();
        return false;
    }

    /** Closes after a stream could not read a row, and gives what the stream should throw. */
    public RuntimeException failed(java.sql.SQLException cause) {
        abandon(cause);
        return JdbcFailures.unchecked(cause);
    }

    /** What a stream runs when it is closed. */
    public Runnable closer() {
        return new Runnable() {
            public void run() {
                try {
                    close();
                } catch (java.sql.SQLException failure) {
                    throw JdbcFailures.unchecked(failure);
                }
            }
        };
    }

    boolean end(int step, boolean hasSucceeded) throws java.sql.SQLException {
        if (step > 0) return false;

        if (spool != null) spool.close();
        if (hasSucceeded) statement.close();
        else statement.abandon(cause);
        return true;
    }
}
