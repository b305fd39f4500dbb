import java.sql.*;
import java.util.*;

/** Fills a table with the edge values that its column's type takes. */
class EdgeValues extends Tables {
    static final List<String> WHOLE = List.of("0", "1", "-1", "127", "255", "32767", "2024",
        "2147483647", "-2147483648", "1700000000", "9223372036854775807");
    static final List<String> FRACTIONS = List.of("2.5", "-3.5", "0.1");
    static final List<String> HUGE = List.of("18446744073709551615", "1.5E20");
    static final List<String> TRUTHS = List.of("TRUE", "FALSE");
    static final List<String> TEXTS = List.of("''", "'abc'", "'ABC'", "' b '", "'b'", "'a%_'",
        "'\u00e9\u20ac'", "'1'", "'2.5'", "'true'", "'2020-02-29'", "'[1, \"b\"]'");
    static final List<String> DATES = List.of("'2020-02-29'", "'0001-01-01'", "'9999-12-31'");
    static final List<String> TIMESTAMPS =
        List.of("'2021-01-03 23:59:59.999999'", "'1969-12-31 00:00:00'");
    static final List<String> CLOCKS = List.of("'00:00:00'", "'23:59:59.5'");
    static final List<String> LONG_TIMES = List.of("'24:00:00'", "'838:59:59'", "'-01:30:00'");
    static final List<String> BYTES = List.of("X'00ff'", "X'616263'");
    static final List<String> JSON = List.of("'{\"b\": [1, 2.50]}'", "'[1, \"b\"]'", "'{}'");
    static final List<String> OTHERS = List.of("'123e4567-e89b-42d3-a456-426614174000'",
        "'{1,NULL}'", "'{b,abc}'", "'{0.1}'", "'{2020-02-29}'", "ARRAY[1, NULL]",
        "'1 mon 2 days 03:00'", "'NaN'", "'127.0.0.1'", "'::1'", "'(1,2)'", "'[1,3)'");

    @SafeVarargs
    static List<String> joined(List<String>... lists) {
        List<String> all = new ArrayList<>();
        for (List<String> list : lists) all.addAll(list);
        return all;
    }

    /** Text and bytes would take every value, and any other type refuses most. */
    static List<String> candidates(String type) {
        String name = type.toUpperCase();
        boolean isScalar = !name.contains("[") && !name.contains("ARRAY");
        if (isScalar && name.matches(".*(CHAR|TEXT|CLOB|NAME).*") && !name.contains("BIT")) {
            return TEXTS;
        }
        if (name.matches(".*(BLOB|BINARY|BYTEA|BIT DATA).*")) return joined(TEXTS, BYTES);
        return joined(WHOLE, FRACTIONS, HUGE, TRUTHS, TEXTS, DATES, TIMESTAMPS, CLOCKS, LONG_TIMES,
            BYTES, JSON, OTHERS);
    }

    /** SQLite stores anything anywhere, so it gets the values that suit the declared type. */
    static List<String> forSqlite(String type) {
        if (type.contains("INT")) return WHOLE;
        return switch (type.replaceAll("\\(.*", "")) {
            case "CHARACTER", "VARCHAR", "TEXT" -> TEXTS;
            case "BLOB" -> BYTES;
            case "JSON" -> JSON;
            case "BOOLEAN" -> joined(TRUTHS, List.of("2"));
            case "DATE" -> DATES;
            case "DATETIME" -> TIMESTAMPS;
            case Reference.SQLITE_SECONDS -> List.of("1700000000", "86400");
            case "TIME" -> CLOCKS;
            default -> joined(WHOLE, FRACTIONS);
        };
    }

    /** Makes the table, and gives the literal of each row by its id. The first row is NULL. */
    static List<String> fill(Connection c, String table, String type) throws SQLException {
        run(c, "CREATE TABLE " + table + " (id INT, v " + type + ")");
        run(c, "INSERT INTO " + table + " (id) VALUES (0)");
        List<String> literals = new ArrayList<>(List.of("NULL"));
        Set<String> held = new HashSet<>();

        for (String literal : is(c, "SQLite") ? forSqlite(type) : candidates(type)) {
            String row = " FROM " + table + " WHERE id = " + literals.size();
            try (Statement statement = c.createStatement()) {
                statement.execute(
                    "INSERT INTO " + table + " VALUES (" + literals.size() + ", " + literal + ")");
                ResultSet stored = statement.executeQuery("SELECT v" + row);
                if (stored.next() && held.add(textOf(stored))) literals.add(literal);
                else statement.execute("DELETE" + row);
            } catch (SQLException unfit) {
                continue;
            }
        }
        return literals;
    }

    private static String textOf(ResultSet stored) {
        try {
            return stored.getString(1);
        } catch (SQLException | RuntimeException unreadable) {
            return unreadable.toString();
        }
    }
}
