package ablej.runtime;

/** A running query, which owns its statement. */
public final class JdbcRows extends JdbcResource {
    /** About how much a driver should fetch at a time, and the most rows that may be. */
    private static final int FETCHED_BYTES = 1 << 22, FETCHED_ROWS = 20000;

    private final JdbcStatement statement;
    private final JdbcColumns columns;
    private final JdbcRow current;
    private java.sql.ResultSet results;
    private JdbcSpool spool;

    JdbcRows(JdbcStatement statement, String types) {
        this.statement = statement;
        this.columns = new JdbcColumns(types);
        this.current = new JdbcRow(columns.width);
    }

    /** Called once the statement has its results. */
    void start() throws java.sql.SQLException {
        results = statement.results;
        columns.adapt(results, statement.dialect);
    }

    /** Takes all the rows now, to give them later. */
    void spool(boolean isRemote) throws java.sql.SQLException {
        boolean takesFetchSize = isRemote && !statement.dialect.isConnectorJ();
        spool = new JdbcSpool(columns.width);
        for (int largest = 0; results.next(); ) {
            columns.read(results, current);
            int size = spool.add(current);
            if (size > largest && takesFetchSize) {
                largest = size;
                results.setFetchSize(Math.max(1, Math.min(FETCHED_ROWS, FETCHED_BYTES / size)));
            }
        }
    }

    /** Moves the current row on. */
    public boolean next() throws java.sql.SQLException {
        if (spool != null) return spool.next(current);
        if (!results.next()) return false;
        columns.read(results, current);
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

    /** The one object that holds each row in its turn. */
    public JdbcRow current() { return current; }

    /** The current row for good, so that an inner class may keep it. */
    public JdbcRow copy() {
        JdbcRow copy = new JdbcRow(columns.width);
        System.arraycopy(current.numbers, 0, copy.numbers, 0, columns.width);
        System.arraycopy(current.objects, 0, copy.objects, 0, columns.width);
        return copy;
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
