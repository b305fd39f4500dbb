import ablej.runtime.*;
import java.math.*;
import java.nio.file.*;
import java.sql.*;
import java.util.*;

/** Runs the plans in `pairs.txt` and their texts on the types in `types.txt`. It prints a summary, and each difference. */
public class Comparison extends Tables {
    static final List<String> NUMBERS = List.of("0", "1", "-1", "2.5", "-3.5", "0.1", "127", "255", "32767", "2024", "2147483647", "-2147483648",
        "1700000000", "9223372036854775807", "18446744073709551615", "1.5E20", "TRUE", "FALSE");
    static final List<String> TEXTS = List.of("''", "'abc'", "'ABC'", "' b '", "'b'", "'a%_'", "'\u00e9\u20ac'", "'1'", "'2.5'", "'true'");
    static final List<String> TIMES = List.of("'2020-02-29'", "'0001-01-01'", "'9999-12-31'", "'2021-01-03 23:59:59.999999'", "'1969-12-31 00:00:00'",
        "'00:00:00'", "'23:59:59.5'", "'24:00:00'", "'838:59:59'", "'-01:30:00'");
    static final List<String> OTHERS = List.of("X'00ff'", "X'616263'", "'123e4567-e89b-42d3-a456-426614174000'", "'{\"b\": [1, 2.50]}'", "'[1, \"b\"]'",
        "'{}'", "'{1,NULL}'", "'{b,abc}'", "'{0.1}'", "'{2020-02-29}'", "ARRAY[1, NULL]", "'1 mon 2 days 03:00'", "'NaN'", "'127.0.0.1'", "'(1,2)'", "'[1,3)'");
    static final String FAILS = "fails: ";
    /** The mistakes for which the manual promises an exception, where a database would go on. */
    static final String STATED = ".fails: .*(not a number|not a date|not a time of day|division by zero).*";

    static Connection c;
    static boolean isSqlite;
    static int values;

    /** SQLite stores anything anywhere, so it gets the values that suit the declared type. */
    static List<String> edges(String type) {
        if (!isSqlite) return List.of(NUMBERS, TEXTS, TIMES, OTHERS).stream().flatMap(List::stream).toList();
        if (type.contains("INT")) return NUMBERS.stream().filter(number -> number.matches("-?\\d{1,19}")).toList();
        return switch (type.replaceAll("\\(.*", "")) {
            case "CHARACTER", "VARCHAR", "TEXT" -> TEXTS;
            case "BLOB" -> OTHERS.subList(0, 2);
            case "JSON" -> OTHERS.subList(3, 6);
            case "BOOLEAN" -> List.of("TRUE", "FALSE");
            case "DATE" -> TIMES.subList(0, 3);
            case "DATETIME" -> TIMES.subList(3, 5);
            case "TIME" -> TIMES.subList(5, 7);
            default -> NUMBERS.subList(0, 13);
        };
    }

    /** Fills a table with NULL and the different edge values that it takes, and gives their texts. */
    static List<String> fill(int table, String type) throws SQLException {
        run(c, "CREATE TABLE t" + table + " (id INT, v " + type + ")");
        run(c, "INSERT INTO t" + table + " (id) VALUES (0)");
        List<String> held = new ArrayList<>(List.of("NULL"));
        boolean isText = type.toUpperCase().matches(".*(CHAR|TEXT|CLOB|BLOB|BINARY|BYTEA|NAME).*") && !type.contains("[") && !isSqlite;
        for (String literal : edges(type)) {
            // Text and bytes would take every value.
            if (isText && !TEXTS.contains(literal) && !List.of("'2020-02-29'", "'[1, \"b\"]'", "X'616263'").contains(literal)) continue;
            try (Statement statement = c.createStatement()) {
                statement.execute("INSERT INTO t" + table + " VALUES (" + held.size() + ", " + literal + ")");
                ResultSet stored = statement.executeQuery("SELECT v FROM t" + table + " WHERE id = " + held.size());
                String text = stored.next() ? String.valueOf(stored.getString(1)) : "";
                if (held.contains(text)) statement.execute("DELETE FROM t" + table + " WHERE id = " + held.size());
                else held.add(text);
            } catch (SQLException | RuntimeException unfit) {
                run(c, "DELETE FROM t" + table + " WHERE id = " + held.size());
            }
        }
        return held;
    }

    static String shown(JdbcRow row, int column, String type) throws SQLException {
        if (row.isNull(column)) return null;
        if (type.startsWith("[")) {
            List<String> elements = new ArrayList<>();
            JdbcRow array = row.getElements(column);
            for (int i = 1; i <= array.width(); i++) elements.add(plain(shown(array, i, type.substring(1)), type.substring(1)));
            return elements.toString();
        }
        return switch (type.charAt(0)) {
            case 'Z' -> row.getBoolean(column, "") ? "1" : "0";
            case 'S', 'I', 'J' -> String.valueOf(row.getWhole(column, "", "java.lang.Long"));
            case 'D' -> String.valueOf(row.getDouble(column, ""));
            case 'N' -> row.getDecimal(column, "").toPlainString();
            case 'B' -> HexFormat.of().formatHex(row.getBytes(column, ""));
            case 'h' -> (String) row.getObject(column, "", "java.lang.String");
            case 'Y' -> row.getDate(column, "").toString();
            case 'T' -> row.getTimestamp(column, "").toString();
            default -> row.getString(column, "");
        };
    }

    static String shown(ResultSet results, int column, String type) throws SQLException {
        if (type.equals("B")) return results.getBytes(column) == null ? null : HexFormat.of().formatHex(results.getBytes(column));
        if (!type.startsWith("[")) return results.getString(column);

        java.sql.Array array = results.getArray(column);
        List<String> elements = new ArrayList<>();
        for (ResultSet each = array == null ? null : array.getResultSet(); each != null && each.next();) {
            elements.add(plain(shown(each, 2, type.substring(1)), type.substring(1)));
        }
        return array == null ? null : elements.toString();
    }

    /** One spelling for each value of the type. */
    static String plain(String text, String type) {
        if (text == null) return null;
        if ("ZSIJDN".indexOf(type.charAt(0)) >= 0) {
            if (text.matches("(?i)t|true|f|false")) return text.matches("(?i)t.*") ? "1" : "0";
            return text.matches("-?[.\\d]+([eE][-+]?\\d+)?") ? new BigDecimal(text).stripTrailingZeros().toString() : text.replace("Infinity", "Inf");
        }
        if ("YTh".indexOf(type.charAt(0)) < 0) return text;
        return text.replaceAll("\\+00$", "").replaceAll("(\\.\\d*?)0*$", "$1").replaceAll("\\.$", "").replaceAll(" 00:00:00$", "");
    }

    /** A float's last digits, and how many a quotient has, may differ. */
    static boolean agree(String ours, String theirs, String type) {
        if (Objects.equals(ours, theirs)) return true;
        if (ours == null || theirs == null || "DN".indexOf(type.charAt(0)) < 0) return false;
        try {
            BigDecimal exact = new BigDecimal(ours), given = new BigDecimal(theirs);
            BigDecimal gap = exact.subtract(given).abs();
            boolean isRounded = given.scale() >= 3 && gap.compareTo(given.ulp()) <= 0;
            return isRounded || gap.compareTo(given.abs().movePointLeft(12)) <= 0;
        } catch (NumberFormatException notFinite) {
            return false;
        }
    }

    static List<String> throughAblej(String plan, String type, int low, int high) {
        List<String> answers = new ArrayList<>();
        try {
            JdbcRows rows = JdbcLink.on(c).rows(plan, new JdbcValue[] {JdbcValue.of(low), JdbcValue.of(high)}, type);
            try {
                while (rows.next()) answers.add(plain(shown(rows.current(), 1, type), type));
            } finally {
                rows.close();
            }
            return answers;
        } catch (SQLException | RuntimeException failure) {
            return List.of(FAILS + failure.toString().lines().findFirst().orElse(""));
        }
    }

    /** Nothing if the database refuses the text, or warns that it has changed a value to go on. */
    static List<String> directly(String expression, int table, String type, int low, int high) {
        try (Statement statement = c.createStatement()) {
            ResultSet results = statement.executeQuery("SELECT " + expression + " FROM t" + table + " WHERE id BETWEEN " + low + " AND " + high);
            List<String> answers = new ArrayList<>();
            while (results.next()) answers.add(plain(shown(results, 1, type), type));
            return statement.getWarnings() == null ? answers : null;
        } catch (SQLException | RuntimeException refused) {
            return null;
        }
    }

    static boolean agree(List<String> ours, List<String> theirs, String type) {
        boolean all = ours.size() == theirs.size();
        for (int i = 0; all && i < ours.size(); i++) all = agree(ours.get(i), theirs.get(i), type);
        return all;
    }

    public static void main(String[] args) throws Exception {
        c = DriverManager.getConnection(args[0] + (args[0].startsWith("jdbc:postgresql") ? "&prepareThreshold=0" : ""));
        isSqlite = is(c, "SQLite");
        ColumnTypes.prepare(c);
        List<String> types = Files.readAllLines(Path.of("types.txt"));
        List<List<String>> held = new ArrayList<>();
        for (String type : types) held.add(fill(held.size(), type));

        int pairs = 0, stated = 0;
        Map<String, List<String>> differences = new TreeMap<>();
        for (String line : Files.readAllLines(Path.of("pairs.txt"))) {
            String[] parts = line.split("\t");
            int table = Integer.parseInt(parts[0]), count = held.get(table).size();
            String expression = parts[1], type = parts[2].replace('H', 'h'), plan = parts[3].translateEscapes();

            // With no row to work on, only a text that the database cannot take fails.
            if (type.equals("-") || directly(expression, table, type, -2, -1) == null) continue;
            pairs++;
            values += count;
            List<String> all = directly(expression, table, type, 0, count);
            if (all != null && agree(throughAblej(plan, type, 0, count), all, type)) continue;

            for (int id = 0; id < count; id++) {
                List<String> theirs = directly(expression, table, type, id, id);
                List<String> ours = theirs == null ? null : throughAblej(plan, type, id, id);
                if (theirs == null || agree(ours, theirs, type)) continue;

                String value = held.get(table).get(id);
                if (ours.toString().matches(STATED)) {
                    stated++;
                    continue;
                }
                String difference = types.get(table) + " " + value + " gives " + ours + ", and directly " + theirs;
                differences.computeIfAbsent(expression, key -> new ArrayList<>()).add(difference);
                break;
            }
        }

        System.out.println(pairs + " pairs, " + values + " values, " + stated + " stated departures");
        differences.forEach((expression, all) -> System.out.println(expression + " on " + all.size() + " types: " + all.get(0)
            + (all.size() > 1 ? " ... " + all.get(all.size() - 1) : "")));
    }
}
