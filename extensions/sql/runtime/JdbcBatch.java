package ablej.runtime;

/**
 * The values of a batch. Nothing is opened until all are known, so the code that computes them may
 * throw, and may use the connection or the pool.
 */
public final class JdbcBatch {
    private final JdbcLink link;
    private final String plan;
    private JdbcValue[][] sets = new JdbcValue[16][];
    private int count;

    JdbcBatch(JdbcLink link, String plan) {
        this.link = link;
        this.plan = plan;
    }

    public void add(JdbcValue[] values) {
        if (count == sets.length) {
            JdbcValue[][] larger = new JdbcValue[2 * count][];
            System.arraycopy(sets, 0, larger, 0, count);
            sets = larger;
        }
        sets[count++] = values;
    }

    /** Gives the number of rows that changed in all. */
    public int run() throws java.sql.SQLException {
        return count == 0 ? 0 : new JdbcStatement(link).batch(plan, sets, count);
    }
}
