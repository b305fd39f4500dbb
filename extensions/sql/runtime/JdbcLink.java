package ablej.runtime;

/**
 * Where one statement or transaction gets its connection: from the caller, or on loan from a data
 * source. Translations run every statement through this class.
 */
public final class JdbcLink {
    /** Naming this class ships it, so that a new runtime serves the translations that call it. */
    private Sql olderTranslations;

    private final javax.sql.DataSource source;
    private java.sql.Connection connection;

    private JdbcLink(javax.sql.DataSource source, java.sql.Connection connection) {
        this.source = source;
        this.connection = connection;
    }

    public static JdbcLink on(java.sql.Connection connection) {
        return new JdbcLink(null, connection);
    }

    /** Nothing is borrowed until a statement runs, so a value that throws leaks nothing. */
    public static JdbcLink from(javax.sql.DataSource source) { return new JdbcLink(source, null); }

    public int update(String plan, JdbcValue[] values) throws java.sql.SQLException {
        return new JdbcStatement(this).update(plan, values);
    }

    public java.sql.ResultSet query(String plan, JdbcValue[] values) throws java.sql.SQLException {
        return JdbcResults.over(new JdbcStatement(this).results(plan, values));
    }

    /**
     * Rows that are read with no other use of the connection in between. The types are the
     * columns', as JdbcColumns reads them.
     */
    public JdbcRows rows(String plan, JdbcValue[] values, String types)
            throws java.sql.SQLException {
        return new JdbcStatement(this).rows(plan, values, types, false);
    }

    /** Rows between which the caller may do anything, and which need not fit the heap. */
    public JdbcRows loop(String plan, JdbcValue[] values, String types)
            throws java.sql.SQLException {
        return new JdbcStatement(this).rows(plan, values, types, true);
    }

    public JdbcBatch batch(String plan) { return new JdbcBatch(this, plan); }

    public JdbcTransaction begin() throws java.sql.SQLException {
        return JdbcTransaction.ofBlock(this);
    }

    boolean borrows() { return source != null; }

    java.sql.Connection open() throws java.sql.SQLException {
        if (borrows()) connection = source.getConnection();
        if (connection == null) throw new NullPointerException("the connection is null");
        return connection;
    }

    /** Ends the transaction of a pool that turns auto-commit off, since nobody else can. */
    void settle(boolean hasSucceeded) throws java.sql.SQLException {
        if (!borrows() || connection == null || connection.getAutoCommit()) return;
        if (hasSucceeded) connection.commit();
        else connection.rollback();
    }

    /** Gives back what was borrowed, once. */
    void release() throws java.sql.SQLException {
        if (!borrows() || connection == null) return;
        java.sql.Connection borrowed = connection;
        connection = null;
        borrowed.close();
    }
}
