import java.sql.*;
import java.util.*;

/** Prints each type that a database's catalogue lists and that a column can have, in the sizes that matter. */
public class ColumnTypes extends Tables {
    /** SQLite has no catalogue of types. These are the names that its manual gives for each affinity. */
    static final List<String> SQLITE = List.of("INTEGER", "TINYINT", "BIGINT", "UNSIGNED BIG INT", "CHARACTER(20)", "VARCHAR(40)",
        "TEXT", "BLOB", "REAL", "DOUBLE", "NUMERIC", "DECIMAL(10, 5)", "BOOLEAN", "DATE", "DATETIME", "TIME", "JSON",
        Reference.SQLITE_SECONDS);

    static void prepare(Connection c) throws SQLException {
        if (!is(c, "PostgreSQL")) return;
        run(c, "CREATE EXTENSION citext");
        run(c, "CREATE TYPE mood AS ENUM ('b', 'abc')");
    }

    static List<String> listed(Connection c) throws SQLException {
        if (is(c, "SQLite")) return SQLITE;

        boolean isPostgreSql = is(c, "PostgreSQL");
        ResultSet types = !isPostgreSql ? c.getMetaData().getTypeInfo() : c.createStatement().executeQuery(
            "SELECT typname FROM pg_type WHERE typtype IN ('b', 'e', 'r') AND typname !~ '^(_|pg_|reg|char$)' ORDER BY oid");
        List<String> names = new ArrayList<>();
        while (types.next()) names.add(types.getString(1));

        if (isPostgreSql) names.addAll(List.of("int2[]", "int8[]", "numeric[]", "float4[]", "text[]", "varchar(9)[]", "citext[]", "mood[]", "bool[]", "date[]"));
        if (is(c, "MariaDB")) names.addAll(List.of("JSON", "UUID", "INET6", "YEAR", "TINYINT(1)", "BIT(9)", "BIGINT UNSIGNED"));
        if (is(c, "H2")) names.addAll(List.of("INTEGER ARRAY", "VARCHAR ARRAY"));
        return names;
    }

    /** With no size, H2's numbers have 100,000 digits, and one division takes it seconds. */
    static List<String> sized(String name, boolean isH2) {
        return switch (name.toUpperCase()) {
            case "DECFLOAT" -> List.of(name + "(30)");
            case "CHAR", "CHARACTER", "BPCHAR", "BINARY" -> List.of(name + "(6)");
            case "VARCHAR", "VARBINARY" -> List.of(name + "(40)");
            case "DECIMAL", "NUMERIC" -> List.of(isH2 ? name + "(30)" : name, name + "(20, 3)");
            case "TIME", "DATETIME", "TIMESTAMP" -> List.of(name, name + "(6)");
            case "ENUM", "SET" -> List.of(name + "('b', 'abc')");
            default -> List.of(name.replace("()", "(6)"));
        };
    }

    public static void main(String[] args) throws SQLException {
        Connection c = DriverManager.getConnection(args[0]);
        prepare(c);
        Set<String> usable = new LinkedHashSet<>();
        for (String name : listed(c)) {
            for (String type : sized(name, is(c, "H2"))) {
                try {
                    run(c, "CREATE TABLE trial (v " + type + ")");
                    run(c, "DROP TABLE trial");
                    usable.add(type);
                } catch (SQLException noColumnType) {
                    continue;
                }
            }
        }
        usable.forEach(System.out::println);
    }
}
