package ablej.runtime;

/**
 * Something that ends in several steps, each of which is tried once even if an earlier one fails.
 */
public abstract class JdbcResource {
    /** The exception that it is abandoned for, if that is known. */
    Throwable cause;
    private int nextStep;

    JdbcResource() {}

    /** Runs one step of the ending, and says whether there is another. */
    abstract boolean end(int step, boolean hasSucceeded) throws java.sql.SQLException;

    /** Ends after success. After a first call, or one of abandon, it does nothing. */
    public final void close() throws java.sql.SQLException {
        try {
            while (nextStep >= 0) takeStep(true);
        } catch (java.sql.SQLException failure) {
            abandon(failure);
            throw failure;
        } finally {
            abandon(null);
        }
    }

    /** Ends while an exception is on its way, which no failure here may hide. It may be unknown. */
    public final void abandon(Throwable cause) {
        this.cause = cause;
        while (nextStep >= 0) {
            try {
                takeStep(false);
            } catch (java.sql.SQLException failure) {
                JdbcFailures.suppress(cause, failure);
            } catch (RuntimeException failure) {
                JdbcFailures.suppress(cause, failure);
            }
        }
    }

    final boolean hasEnded() { return nextStep < 0; }

    private void takeStep(boolean hasSucceeded) throws java.sql.SQLException {
        if (!end(nextStep++, hasSucceeded)) nextStep = -1;
    }
}
