package ablej.runtime;

/** One run of a plan, and all that it holds open. Whatever fails on the way, all is closed. */
public final class JdbcStatement extends JdbcResource {
    /** How many parameter sets a driver gets before it must send them. */
    private static final int LARGEST_BATCH = 1 << 20;

    final JdbcLink link;
    JdbcDialect dialect;
    java.sql.ResultSet results;
    private java.sql.Connection connection;
    private JdbcText text;
    private java.sql.PreparedStatement prepared;
    /** What the runtime began for this statement alone. */
    private JdbcTransaction transaction;

    JdbcStatement(JdbcLink link) { this.link = link; }

    int update(String plan, JdbcValue[] values) throws java.sql.SQLException {
        try {
            connect();
            prepare(JdbcPlan.fill(dialect, plan, values));
            int changed = executeUpdate();
            close();
            return changed;
        } finally {
            abandon(null);
        }
    }

    /** Runs the plan for each set of values. Those that need the same text go in one JDBC batch. */
    int batch(String plan, JdbcValue[][] sets, int count) throws java.sql.SQLException {
        try {
            connect();
            long total = 0;
            for (int next = 0; next < count; ) {
                closePrepared();
                prepare(JdbcPlan.fill(dialect, plan, sets[next++]));
                if (!text.canBeBatched()) {
                    total += executeUpdate();
                    continue;
                }

                prepared.addBatch();
                int end = (int) Math.min(count, (long) next + LARGEST_BATCH);
                for (; next < end && rebind(plan, sets[next]); next++) prepared.addBatch();
                total += sum(prepared.executeBatch());
            }

            close();
            return (int) Math.min(total, Integer.MAX_VALUE);
        } finally {
            abandon(null);
        }
    }

    /** Binds other values, unless they need another text. */
    private boolean rebind(String plan, JdbcValue[] values) throws java.sql.SQLException {
        if (!text.takeValues(values)) {
            JdbcText other = JdbcPlan.fill(dialect, plan, values);
            if (!other.canBeBatched() || !other.toString().equals(text.toString())) return false;
            text = other;
        }

        text.bind(prepared);
        return true;
    }

    /** A driver that rewrites a batch does not say what each part changed, which counts as one. */
    private static long sum(int[] counts) {
        long sum = 0;
        for (int i = 0; i < counts.length; i++) {
            sum += counts[i] == java.sql.Statement.SUCCESS_NO_INFO ? 1 : counts[i];
        }
        return sum;
    }

    /** Runs a query, and leaves its results open. */
    JdbcStatement results(String plan, JdbcValue[] values) throws java.sql.SQLException {
        boolean isOpen = false;
        try {
            connect();
            prepare(JdbcPlan.fill(dialect, plan, values));
            results = prepared.executeQuery();
            conclude();
            isOpen = true;
            return this;
        } finally {
            if (!isOpen) abandon(null);
        }
    }

    /**
     * The drivers of PostgreSQL and MariaDB hold a whole result in memory, unless they have the
     * connection to themselves until its end. So a loop's rows go to a spool first, and its body
     * may do anything. They do on a borrowed connection too, which the body may need.
     */
    JdbcRows rows(String plan, JdbcValue[] values, String types, boolean isLoop)
            throws java.sql.SQLException {
        JdbcRows rows = new JdbcRows(this, types);
        boolean isOpen = false;
        try {
            connect();
            prepare(JdbcPlan.fill(dialect, plan, values));
            boolean isRemote =
                    dialect.is(JdbcDialect.POSTGRESQL) || dialect.is(JdbcDialect.MARIADB);
            if (isLoop && isRemote) fetchInParts(types);

            results = prepared.executeQuery();
            rows.start();
            if (isLoop && (isRemote || link.borrows())) rows.spool(isRemote);
            conclude();
            if (isLoop && link.borrows()) close();
            isOpen = true;
            return rows;
        } finally {
            if (!isOpen) rows.abandon(null);
        }
    }

    private void fetchInParts(String types) throws java.sql.SQLException {
        // PostgreSQL's driver fetches by parts only in a transaction. The caller may have sent
        // BEGIN as a statement, which JDBC does not know, and that transaction must stay open.
        if (dialect.is(JdbcDialect.POSTGRESQL)
                && connection.getAutoCommit()
                && "IDLE".equals(dialect.transactionState(connection))) {
            transaction = JdbcTransaction.around(connection, false);
        }

        // The first rows show how many fit. Connector/J takes only its own signal, to stream.
        int firstRows = types.indexOf(JdbcValue.BYTES) < 0 ? 32 : 4;
        prepared.setFetchSize(dialect.isConnectorJ() ? Integer.MIN_VALUE : firstRows);
    }

    private void connect() throws java.sql.SQLException {
        connection = link.open();
        dialect = JdbcDialect.of(connection);
    }

    private void prepare(JdbcText filled) throws java.sql.SQLException {
        text = filled;
        text.stage(connection);
        if (text.isGuarded) transaction = JdbcWarnings.guard(connection, text);
        prepared = connection.prepareStatement(text.toString());
        text.bind(prepared);
    }

    private int executeUpdate() throws java.sql.SQLException {
        int changed = prepared.executeUpdate();
        if (text.isGuarded) conclude();
        return changed;
    }

    /** Keeps the statement's work, unless the database warned that its answer is wrong. */
    private void conclude() throws java.sql.SQLException {
        if (text.heedsWarnings) JdbcWarnings.heed(prepared, text.isLenient);
        if (transaction != null) transaction.close();
    }

    private void closePrepared() throws java.sql.SQLException {
        java.sql.Statement open = prepared;
        prepared = null;
        if (open != null) open.close();
        if (text != null) text.unstage(connection);
    }

    boolean end(int step, boolean hasSucceeded) throws java.sql.SQLException {
        switch (step) {
            // MariaDB's driver would leave the results open.
            case 0: if (results != null) results.close(); return true;
            case 1: closePrepared(); return true;
            case 2: if (transaction != null) transaction.abandon(cause); return true;
            // These are two steps, so that a commit which fails is rolled back.
            case 3: if (hasSucceeded) link.settle(true); return true;
            case 4: if (!hasSucceeded) link.settle(false); return true;
            case 5: link.release(); return true;
            default: return false;
        }
    }
}
