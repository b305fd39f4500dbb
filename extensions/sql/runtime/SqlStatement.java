package ablej.runtime;

/** A text and its values, ready to run. No statement stays open unless the caller gets what closes it. */
public final class SqlStatement {
    /** MariaDB only warns when it truncates, divides by zero, overflows or cuts a recursion short. */
    private static final int[] WRONG_ANSWERS = {1260, 1264, 1292, 1365, 1441, 1916, 1931, 4186};

    private static final String VARIABLE = "@ABLEJ_";

    final StringBuffer text = new StringBuffer();
    /** H2 loses the parameters of a statement with a recursion in it, and keeps session variables. */
    boolean usesVariables;
    private final java.sql.Connection connection;
    private final SqlDialect dialect;
    private final boolean heedsWarnings;
    private SqlValue[] values = new SqlValue[8];
    private int count;

    SqlStatement(java.sql.Connection connection, SqlDialect dialect, boolean heedsWarnings) {
        this.connection = connection;
        this.dialect = dialect;
        this.heedsWarnings = heedsWarnings && dialect.is(SqlDialect.MARIADB);
    }

    /** Appends a parameter, cast to the type if there is one. */
    void add(SqlValue value, String type) {
        if (count == values.length) System.arraycopy(values, 0, values = new SqlValue[2 * count], 0, count);
        values[count++] = value;
        String place = usesVariables ? VARIABLE + count : "?";
        text.append(type == null ? place : "CAST(" + place + " AS " + type + ")");
    }

    private java.sql.PreparedStatement prepare() throws java.sql.SQLException {
        for (int i = 0; usesVariables && i < count; i++) {
            SqlStatement assignment = new SqlStatement(connection, dialect, false);
            assignment.text.append("SET " + VARIABLE + (i + 1) + " = ");
            assignment.add(values[i], null);
            assignment.update();
        }
        java.sql.PreparedStatement statement = connection.prepareStatement(text.toString());
        boolean isBound = false;
        try {
            for (int i = 0; !usesVariables && i < count; i++) dialect.bind(statement, i + 1, values[i]);
            isBound = true;
            return statement;
        } finally {
            if (!isBound) abandon(statement);
        }
    }

    /** Closes a statement while another exception may be on its way, which a failure here must not hide. */
    static void abandon(java.sql.Statement statement) {
        try {
            statement.close();
        } catch (java.sql.SQLException hidden) {
            return;
        }
    }

    int update() throws java.sql.SQLException {
        java.sql.PreparedStatement statement = prepare();
        int changed = -1;
        try {
            changed = statement.executeUpdate();
        } finally {
            if (changed < 0) abandon(statement);
        }
        statement.close();
        return changed;
    }

    java.sql.ResultSet results() throws java.sql.SQLException {
        return SqlResults.over(open(""));
    }

    private SqlRows open(String types) throws java.sql.SQLException {
        java.sql.PreparedStatement statement = prepare();
        SqlRows rows = null;
        try {
            java.sql.ResultSet results = statement.executeQuery();
            checkWarnings();
            rows = new SqlRows(statement, results, types, dialect);
            return rows;
        } finally {
            if (rows == null) abandon(statement);
        }
    }

    /**
     * The drivers of PostgreSQL and MariaDB hold a whole result in memory, unless they have the connection to
     * themselves until its end. So its rows go to a spool first, and the loop's body may do anything.
     */
    SqlRows rows(String types) throws java.sql.SQLException {
        if (!dialect.is(SqlDialect.POSTGRESQL) && !dialect.is(SqlDialect.MARIADB)) return open(types);
        java.sql.PreparedStatement statement = prepare();
        SqlRows rows = new SqlRows(statement, null, types, dialect);
        boolean isInTransaction = false, isSpooled = false;
        try {
            // PostgreSQL's driver fetches by parts only in a transaction.
            if (dialect.is(SqlDialect.POSTGRESQL) && connection.getAutoCommit() && !hasBegun()) {
                connection.setAutoCommit(false);
                isInTransaction = true;
            }
            // The first rows show how many fit.
            statement.setFetchSize(types.indexOf(SqlValue.BYTES) < 0 ? 32 : 4);
            rows.spool(statement.executeQuery());
            checkWarnings();
            if (isInTransaction) connection.setAutoCommit(true);
            isSpooled = true;
            return rows;
        } finally {
            if (!isSpooled) rows.abandon();
            if (!isSpooled && isInTransaction) rollBack();
        }
    }

    /** Whether the caller sent BEGIN as a statement, which JDBC does not know. That transaction must stay open. */
    private boolean hasBegun() throws java.sql.SQLException {
        try {
            Object driver = connection.getMetaData().getConnection();
            if (SqlReflection.has(driver, "unwrap")) driver = SqlReflection.call(driver, "unwrap", java.sql.Connection.class);
            return SqlReflection.has(driver, "getTransactionState")
                    && !"IDLE".equals(String.valueOf(SqlReflection.call(driver, "getTransactionState", null)));
        } catch (IllegalStateException unknown) {
            return false;
        }
    }

    private void rollBack() {
        try {
            try {
                connection.rollback();
            } finally {
                connection.setAutoCommit(true);
            }
        } catch (java.sql.SQLException hidden) {
            return;
        }
    }

    private void checkWarnings() throws java.sql.SQLException {
        if (!heedsWarnings) return;
        for (java.sql.SQLWarning warning = connection.getWarnings(); warning != null; warning = warning.getNextWarning()) {
            if (java.util.Arrays.binarySearch(WRONG_ANSWERS, warning.getErrorCode()) >= 0) {
                throw new java.sql.SQLException(warning.getMessage(), "22000", warning.getErrorCode());
            }
        }
    }
}
