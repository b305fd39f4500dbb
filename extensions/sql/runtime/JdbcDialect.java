package ablej.runtime;

/** A connection's database and driver: how names are quoted, and how values are sent. */
public final class JdbcDialect {
    static final char POSTGRESQL = 'P', MARIADB = 'M', H2 = 'H', DERBY = 'D', SQLITE = 'S';
    static final char OTHER = 'O';
    /** Derby's greatest VARCHAR and DECIMAL. */
    private static final int LONGEST_TEXT = 32672, MOST_DIGITS = 31;

    private static final java.lang.reflect.Method UNWRAP =
            JdbcReflection.method("java.sql.Connection", "unwrap", "java.lang.Class");
    private static final String PGJDBC_CONNECTION = "org.postgresql.core.BaseConnection";
    private static volatile java.lang.reflect.Method transactionState;

    final char letter;
    final String product;
    private final java.sql.DatabaseMetaData about;
    private final String quote;
    private final boolean foldsUp, foldsDown;

    private JdbcDialect(java.sql.DatabaseMetaData about) throws java.sql.SQLException {
        this.about = about;
        product = about.getDatabaseProductName();
        letter = letterOf(product);

        boolean ignoresCase = is(MARIADB) || is(SQLITE);
        quote = ignoresCase ? "`" : about.getIdentifierQuoteString().trim();
        foldsUp = !ignoresCase && about.storesUpperCaseIdentifiers();
        foldsDown = !ignoresCase && about.storesLowerCaseIdentifiers();
    }

    static JdbcDialect of(java.sql.Connection connection) throws java.sql.SQLException {
        return new JdbcDialect(connection.getMetaData());
    }

    private static char letterOf(String product) {
        if ("PostgreSQL".equals(product)) return POSTGRESQL;
        if ("MariaDB".equals(product) || "MySQL".equals(product)) return MARIADB;
        if ("H2".equals(product)) return H2;
        if ("Apache Derby".equals(product)) return DERBY;
        return "SQLite".equals(product) ? SQLITE : OTHER;
    }

    boolean is(char database) { return letter == database; }

    /** As against MySQL, whichever driver is in use. */
    boolean isMariaDb() throws java.sql.SQLException {
        return about.getDatabaseProductVersion().indexOf("MariaDB") >= 0;
    }

    /** As against MariaDB's driver, whichever server it talks to. */
    boolean isConnectorJ() throws java.sql.SQLException {
        return is(MARIADB) && about.getDriverName().startsWith("MySQL");
    }

    /** Whether this is MariaDB's driver before 3, whose string for a timestamp is not the server's. */
    boolean rewritesDates() throws java.sql.SQLException {
        return is(MARIADB) && about.getDriverMajorVersion() < 3;
    }

    /**
     * IDLE, OPEN or FAILED, as PostgreSQL's driver knows it; null for any other driver, and behind
     * a wrapper that hides it. Pools unwrap only to an interface that they do not implement.
     */
    String transactionState(java.sql.Connection connection) {
        if (!is(POSTGRESQL) || UNWRAP == null) return null;
        try {
            java.lang.reflect.Method state = transactionState;
            if (state == null) transactionState = state = findTransactionState(connection);
            Object[] wanted = {state.getDeclaringClass()};
            Object driver = JdbcReflection.invoke(UNWRAP, connection, wanted);
            return String.valueOf(
                    JdbcReflection.invoke(state, driver, JdbcReflection.NO_ARGUMENTS));
        } catch (ClassNotFoundException otherDriver) {
            return null;
        } catch (java.sql.SQLException hidden) {
            // The driver may have been loaded anew, so the method is looked up again next time.
            transactionState = null;
            return null;
        } catch (RuntimeException hidden) {
            return null;
        }
    }

    private static java.lang.reflect.Method findTransactionState(java.sql.Connection connection)
            throws ClassNotFoundException {
        java.lang.reflect.Method[] methods;
        try {
            methods = Class.forName(PGJDBC_CONNECTION).getMethods();
        } catch (ClassNotFoundException elsewhere) {
            ClassLoader loader = connection.getClass().getClassLoader();
            methods = Class.forName(PGJDBC_CONNECTION, false, loader).getMethods();
        }
        return JdbcReflection.among(methods, "getTransactionState", "");
    }

    /**
     * Quoted, so that it may be a word which the database reserves, and yet with its case ignored.
     */
    String name(String word) {
        char[] folded = (foldsUp ? word.toUpperCase(java.util.Locale.ENGLISH) : word).toCharArray();
        for (int i = 0; foldsDown && i < folded.length; i++) {
            // PostgreSQL folds no other letters.
            if (folded[i] < 128 || !is(POSTGRESQL)) folded[i] = Character.toLowerCase(folded[i]);
        }

        String text = new String(folded);
        if (quote.equals("\"") && text.indexOf('"') >= 0) text = text.replaceAll("\"", "\"\"");
        return quote + text + quote;
    }

    /**
     * The type to cast a parameter to, if any. Left alone, a database takes it from the other
     * operand, so that age * ? would lose a fraction, or refuses one that has no other operand, or
     * is sent text.
     */
    String typeOf(JdbcValue value) {
        if (is(OTHER)) return null;
        if (is(SQLITE)) return value.type == JdbcValue.DECIMAL ? "NUMERIC" : null;

        switch (value.type) {
            case JdbcValue.DATE: return "DATE";
            case JdbcValue.TIME: return is(MARIADB) || is(H2) ? "TIME(6)" : "TIME";
            case JdbcValue.TIMESTAMP:
                return is(MARIADB) ? "DATETIME(6)" : is(H2) ? "TIMESTAMP(9)" : "TIMESTAMP";
            case JdbcValue.DOUBLE: return is(MARIADB) ? "DOUBLE" : "DOUBLE PRECISION";
            default: if (is(MARIADB)) return null;
        }

        switch (value.type) {
            case JdbcValue.BOOLEAN: return "BOOLEAN";
            case JdbcValue.INTEGER: return "INTEGER";
            case JdbcValue.BIGINT: return "BIGINT";
            case JdbcValue.DECIMAL:
                return is(POSTGRESQL) || value.isNull ? "DECIMAL" : decimalType(decimal(value));
            case JdbcValue.BYTES: return is(POSTGRESQL) ? "BYTEA" : is(H2) ? "VARBINARY" : null;
            case JdbcValue.UUID: return is(DERBY) ? "VARCHAR(36)" : "UUID";
            case JdbcValue.LIST: return null;
            default: return is(POSTGRESQL) ? null : is(H2) ? "VARCHAR" : derbyTextType(value);
        }
    }

    private static int digits(java.math.BigDecimal value) {
        return Math.max(value.unscaledValue().abs().toString().length(), value.scale());
    }

    private String decimalType(java.math.BigDecimal value) {
        if (is(DERBY) && digits(value) > MOST_DIGITS) return "DOUBLE";
        return "DECIMAL(" + digits(value) + ", " + value.scale() + ")";
    }

    /**
     * A fraction that Derby cannot hold is rounded, with room left for what it is multiplied by.
     */
    private java.math.BigDecimal decimal(JdbcValue value) {
        java.math.BigDecimal exact = (java.math.BigDecimal) value.object;
        if (!is(DERBY) || digits(exact) <= MOST_DIGITS) return exact;

        int scale = Math.max(0, exact.scale() - (digits(exact) - 20));
        java.math.BigInteger five = java.math.BigInteger.valueOf(5 * exact.signum());
        java.math.BigDecimal half = new java.math.BigDecimal(five, scale + 1);
        return new java.math.BigDecimal(
                exact.add(half).movePointRight(scale).toBigInteger(), scale);
    }

    /**
     * Few lengths, so that Derby's cache of statements stays useful, and a short one, so that ||
     * gives a VARCHAR.
     */
    private static String derbyTextType(JdbcValue value) {
        int length = value.isNull ? 0 : ((String) value.object).length();
        if (length > LONGEST_TEXT) return null;
        return length <= 255 ? "VARCHAR(255)" : "VARCHAR(" + LONGEST_TEXT + ")";
    }

    void bind(java.sql.PreparedStatement statement, int index, JdbcValue value)
            throws java.sql.SQLException {
        Object object = value.object;
        if (value.type == JdbcValue.UNTYPED) {
            statement.setObject(index, object, java.sql.Types.OTHER);
        } else if (value.type == JdbcValue.BYTES) {
            statement.setBytes(index, (byte[]) object);
        } else if (value.isNull) {
            statement.setNull(index, value.jdbcType());
        } else if (object instanceof String) {
            statement.setString(index, (String) object);
        } else if (object instanceof java.util.Date && is(SQLITE)) {
            // SQLite's functions and literals use ISO 8601 text, while its driver would store
            // milliseconds.
            statement.setString(index, JdbcTimes.trimmed(object.toString()));
        } else {
            bindByType(statement, index, value);
        }
    }

    private void bindByType(java.sql.PreparedStatement statement, int index, JdbcValue value)
            throws java.sql.SQLException {
        Object object = value.object;
        switch (value.type) {
            case JdbcValue.BOOLEAN: statement.setBoolean(index, value.integer != 0); break;
            case JdbcValue.INTEGER: statement.setInt(index, (int) value.integer); break;
            case JdbcValue.BIGINT: statement.setLong(index, value.integer); break;
            case JdbcValue.DOUBLE: statement.setDouble(index, value.floating); break;
            case JdbcValue.DECIMAL: statement.setBigDecimal(index, decimal(value)); break;
            case JdbcValue.DATE: statement.setDate(index, (java.sql.Date) object); break;
            case JdbcValue.TIME: statement.setTime(index, (java.sql.Time) object); break;
            case JdbcValue.TIMESTAMP:
                statement.setTimestamp(index, (java.sql.Timestamp) object);
                break;
            default: statement.setObject(index, value.boxed());
        }
    }
}
