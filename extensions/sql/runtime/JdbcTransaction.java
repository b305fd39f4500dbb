package ablej.runtime;

/** A transaction, or a savepoint in one. Closing it commits, and abandoning it rolls back. */
public final class JdbcTransaction extends JdbcResource {
    private static final int COMMIT = 0, ROLL_BACK = 1, RESTORE = 2, RELEASE = 3;
    private static final Object LOCK = new Object();

    /** The newest `transaction` block that is running. The others are linked from it. */
    private static JdbcTransaction newestBlock;

    private final JdbcLink link;
    private java.sql.Connection connection;
    private java.sql.Savepoint savepoint;
    private JdbcTransaction olderBlock;
    private boolean isBlock, isPending, restoresAutoCommit;

    private JdbcTransaction(JdbcLink link) { this.link = link; }

    /** A block inside another on the same connection must not commit the outer one's work. */
    static JdbcTransaction ofBlock(JdbcLink link) throws java.sql.SQLException {
        JdbcTransaction transaction = new JdbcTransaction(link);
        try {
            transaction.connection = link.open();
            transaction.begin(transaction.enter());
            return transaction;
        } finally {
            if (!transaction.isPending) transaction.abandon(null);
        }
    }

    /** One that the runtime needs around a single statement. */
    static JdbcTransaction around(java.sql.Connection connection, boolean isNested)
            throws java.sql.SQLException {
        JdbcTransaction transaction = new JdbcTransaction(JdbcLink.on(connection));
        transaction.connection = connection;
        transaction.begin(isNested);
        return transaction;
    }

    public java.sql.Connection connection() { return connection; }

    private void begin(boolean isNested) throws java.sql.SQLException {
        if (isNested) {
            savepoint = connection.setSavepoint();
        } else if (connection.getAutoCommit()) {
            connection.setAutoCommit(false);
            restoresAutoCommit = true;
        }
        isPending = true;
    }

    /** Lists this block as running, and says whether another runs on its connection. */
    private boolean enter() {
        synchronized (LOCK) {
            isBlock = true;
            olderBlock = newestBlock;
            newestBlock = this;
            for (JdbcTransaction other = olderBlock; other != null; other = other.olderBlock) {
                if (other.connection == connection) return true;
            }
            return false;
        }
    }

    private void leave() {
        synchronized (LOCK) {
            if (newestBlock == this) newestBlock = olderBlock;
            for (JdbcTransaction other = newestBlock; other != null; other = other.olderBlock) {
                if (other.olderBlock == this) other.olderBlock = olderBlock;
            }
        }
    }

    boolean end(int step, boolean hasSucceeded) throws java.sql.SQLException {
        switch (step) {
            case COMMIT:
                if (hasSucceeded) commit();
                return true;
            case ROLL_BACK:
                if (isPending && savepoint != null) connection.rollback(savepoint);
                else if (isPending) connection.rollback();
                isPending = false;
                return true;
            case RESTORE:
                if (isBlock) leave();
                // Turning auto-commit on would commit what could not be rolled back.
                if (restoresAutoCommit && !isPending) connection.setAutoCommit(true);
                return true;
            case RELEASE:
                link.release();
                return true;
            default:
                return false;
        }
    }

    private void commit() throws java.sql.SQLException {
        // After a statement has failed, PostgreSQL answers COMMIT by rolling back in silence.
        if (isBlock && "FAILED".equals(JdbcDialect.of(connection).transactionState(connection))) {
            String message = "a statement in this transaction failed, so it is rolled back";
            throw new java.sql.SQLException(message, "25P02");
        }

        if (savepoint != null) connection.releaseSavepoint(savepoint);
        else connection.commit();
        isPending = false;
    }
}
