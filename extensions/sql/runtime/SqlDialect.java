package ablej.runtime;

/** A connection's database: how it quotes names, and how values go to it and come from it. */
public final class SqlDialect {
    static final char POSTGRESQL = 'P', MARIADB = 'M', H2 = 'H', DERBY = 'D', SQLITE = 'S', OTHER = 'O';
    /** Derby's greatest VARCHAR and DECIMAL. */
    private static final int LONGEST_TEXT = 32672, MOST_DIGITS = 31;

    final char letter;
    final String product;
    private final java.sql.DatabaseMetaData about;
    private final String quote;
    private final boolean foldsUp, foldsDown;

    private SqlDialect(java.sql.DatabaseMetaData about) throws java.sql.SQLException {
        this.about = about;
        product = about.getDatabaseProductName();
        letter = "PostgreSQL".equals(product) ? POSTGRESQL : "MariaDB".equals(product) || "MySQL".equals(product) ? MARIADB
                : "H2".equals(product) ? H2 : "Apache Derby".equals(product) ? DERBY : "SQLite".equals(product) ? SQLITE : OTHER;
        boolean ignoresCase = is(MARIADB) || is(SQLITE);
        quote = ignoresCase ? "`" : about.getIdentifierQuoteString().trim();
        foldsUp = !ignoresCase && about.storesUpperCaseIdentifiers();
        foldsDown = !ignoresCase && about.storesLowerCaseIdentifiers();
    }

    static SqlDialect of(java.sql.Connection connection) throws java.sql.SQLException {
        return new SqlDialect(connection.getMetaData());
    }

    boolean is(char database) { return letter == database; }

    /** As against MySQL, whichever driver is in use. */
    boolean isMariaDb() throws java.sql.SQLException { return about.getDatabaseProductVersion().indexOf("MariaDB") >= 0; }

    /** Quoted, so that it may be a word which the database reserves, and yet with its case ignored. */
    String name(String word) {
        char[] folded = (foldsUp ? word.toUpperCase(java.util.Locale.ENGLISH) : word).toCharArray();
        // PostgreSQL folds no other letters.
        for (int i = 0; foldsDown && i < folded.length; i++) {
            if (folded[i] < 128 || !is(POSTGRESQL)) folded[i] = Character.toLowerCase(folded[i]);
        }
        String text = new String(folded);
        return quote + (quote.equals("\"") && text.indexOf('"') >= 0 ? text.replaceAll("\"", "\"\"") : text) + quote;
    }

    /**
     * The type to cast a parameter to, if any. Left alone, a database takes it from the other operand, so that
     * age * ? would lose a fraction, or refuses one that has no other operand, or is sent text.
     */
    String typeOf(SqlValue value) {
        if (is(OTHER)) return null;
        if (is(SQLITE)) return value.type == SqlValue.DECIMAL ? "NUMERIC" : null;
        switch (value.type) {
            case SqlValue.DATE: return "DATE";
            case SqlValue.TIME: return is(MARIADB) || is(H2) ? "TIME(6)" : "TIME";
            case SqlValue.TIMESTAMP: return is(MARIADB) ? "DATETIME(6)" : is(H2) ? "TIMESTAMP(9)" : "TIMESTAMP";
            case SqlValue.DOUBLE: return is(MARIADB) ? "DOUBLE" : "DOUBLE PRECISION";
            default: if (is(MARIADB)) return null;
        }
        switch (value.type) {
            case SqlValue.BOOLEAN: return "BOOLEAN";
            case SqlValue.INTEGER: return "INTEGER";
            case SqlValue.BIGINT: return "BIGINT";
            case SqlValue.DECIMAL: return is(POSTGRESQL) || value.isNull ? "DECIMAL" : decimalType(decimal(value));
            case SqlValue.BYTES: return is(POSTGRESQL) ? "BYTEA" : is(H2) ? "VARBINARY" : null;
            case SqlValue.UUID: return is(DERBY) ? "VARCHAR(36)" : "UUID";
            case SqlValue.LIST: return null;
            default: return is(POSTGRESQL) ? null : is(H2) ? "VARCHAR" : textType(value.isNull ? 0 : ((String) value.object).length());
        }
    }

    private static int digits(java.math.BigDecimal value) {
        return Math.max(value.unscaledValue().abs().toString().length(), value.scale());
    }

    private String decimalType(java.math.BigDecimal value) {
        return is(DERBY) && digits(value) > MOST_DIGITS ? "DOUBLE" : "DECIMAL(" + digits(value) + ", " + value.scale() + ")";
    }

    /** A fraction that Derby cannot hold is rounded, with room left for what it is multiplied by. */
    private java.math.BigDecimal decimal(SqlValue value) {
        java.math.BigDecimal exact = (java.math.BigDecimal) value.object;
        if (!is(DERBY) || digits(exact) <= MOST_DIGITS) return exact;
        int scale = Math.max(0, exact.scale() - (digits(exact) - 20));
        java.math.BigDecimal half = new java.math.BigDecimal(java.math.BigInteger.valueOf(5 * exact.signum()), scale + 1);
        return new java.math.BigDecimal(exact.add(half).movePointRight(scale).toBigInteger(), scale);
    }

    /** Few lengths, so that Derby's cache of statements stays useful, and a short one, so that || gives a VARCHAR. */
    private static String textType(int length) {
        return length <= 255 ? "VARCHAR(255)" : length <= LONGEST_TEXT ? "VARCHAR(" + LONGEST_TEXT + ")" : null;
    }

    void bind(java.sql.PreparedStatement statement, int index, SqlValue value) throws java.sql.SQLException {
        Object object = value.object;
        if (value.type == SqlValue.UNTYPED) statement.setObject(index, object, java.sql.Types.OTHER);
        else if (value.type == SqlValue.BYTES) statement.setBytes(index, (byte[]) object);
        else if (value.isNull) statement.setNull(index, value.jdbcType());
        else if (object instanceof String) statement.setString(index, (String) object);
        // SQLite's functions and literals use ISO 8601 text, while its driver would store milliseconds.
        else if (object instanceof java.util.Date && is(SQLITE)) statement.setString(index, SqlTimes.trimmed(object.toString()));
        else switch (value.type) {
            case SqlValue.BOOLEAN: statement.setBoolean(index, value.integer != 0); break;
            case SqlValue.INTEGER: statement.setInt(index, (int) value.integer); break;
            case SqlValue.BIGINT: statement.setLong(index, value.integer); break;
            case SqlValue.DOUBLE: statement.setDouble(index, value.floating); break;
            case SqlValue.DECIMAL: statement.setBigDecimal(index, decimal(value)); break;
            case SqlValue.DATE: statement.setDate(index, (java.sql.Date) object); break;
            case SqlValue.TIME: statement.setTime(index, (java.sql.Time) object); break;
            case SqlValue.TIMESTAMP: statement.setTimestamp(index, (java.sql.Timestamp) object); break;
            default: statement.setObject(index, value.boxed());
        }
    }

    SqlValue read(java.sql.ResultSet results, int column, char type) throws java.sql.SQLException {
        SqlValue value;
        switch (type) {
            case SqlValue.VARCHAR: return SqlValue.of(results.getString(column));
            case SqlValue.UUID: return new SqlValue(type, results.getString(column));
            case SqlValue.DECIMAL: return SqlValue.of(results.getBigDecimal(column));
            case SqlValue.BYTES: return SqlValue.of(results.getBytes(column));
            case SqlValue.DATE: case SqlValue.TIME: case SqlValue.TIMESTAMP: return new SqlValue(type, time(results, column, type));
            case SqlValue.LOCAL_DATE: case SqlValue.LOCAL_TIME: case SqlValue.LOCAL_TIMESTAMP:
                return new SqlValue(type, is(SQLITE) ? results.getString(column) : SqlTimes.local(results, column, type, this));
            case SqlValue.BOOLEAN: value = SqlValue.of(results.getBoolean(column)); break;
            case SqlValue.DOUBLE: value = SqlValue.of(results.getDouble(column)); break;
            case SqlValue.SMALLINT: case SqlValue.INTEGER: case SqlValue.BIGINT: value = SqlValue.of(results.getLong(column)); break;
            default: return SqlValue.of("?");
        }
        value.isNull = results.wasNull();
        return value;
    }

    java.util.Date time(java.sql.ResultSet results, int column, char type) throws java.sql.SQLException {
        Object text = is(SQLITE) ? results.getObject(column) : null;
        if (text instanceof String) return SqlTimes.parsed((String) text, type, column);
        if (type == SqlValue.DATE) return results.getDate(column);
        if (type == SqlValue.TIME) return results.getTime(column);
        return results.getTimestamp(column);
    }
}
