package ablej.runtime;

/** What translations with plans of version 2 call in place of JdbcLink. */
public final class SqlPlan {
    private SqlPlan() {}

    public static int update(java.sql.Connection connection, String plan, SqlValue[] values)
            throws java.sql.SQLException {
        return JdbcLink.on(connection).update(plan, SqlValue.unwrapped(values));
    }

    public static java.sql.ResultSet query(
            java.sql.Connection connection, String plan, SqlValue[] values)
            throws java.sql.SQLException {
        return JdbcLink.on(connection).query(plan, SqlValue.unwrapped(values));
    }

    public static SqlRows rows(
            java.sql.Connection connection, String plan, SqlValue[] values, String types)
            throws java.sql.SQLException {
        return new SqlRows(JdbcLink.on(connection).loop(plan, SqlValue.unwrapped(values), types));
    }
}
