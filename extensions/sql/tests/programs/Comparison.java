import ablej.runtime.*;
import java.math.*;
import java.nio.file.*;
import java.sql.*;
import java.util.*;

/**
 * Runs the plans in `pairs.txt` and their texts on the types in `types.txt`. It prints a summary,
 * and then a line for each expression whose answers differ.
 */
public class Comparison extends Tables {
    static final String FAILS = "fails: ";
    /** What the manual promises of a quotient. */
    static final BigDecimal TWELFTH_DIGIT = new BigDecimal("1E-12");

    final Connection c;
    final Reference reference;
    final List<String> types = Files.readAllLines(Path.of("types.txt"));
    /** The literals of each table's rows. */
    final Map<Integer, List<String>> tables = new HashMap<>();
    final Map<String, List<String>> differences = new TreeMap<>();
    int compared;
    int refused;
    int values;
    int beyondJava;

    /** An expression over one table's column, with the type and the plan that ablej gives it. */
    record Pair(int table, String expression, String type, String plan) {}

    Comparison(Connection c) throws Exception {
        this.c = c;
        reference = new Reference(c);
    }

    /** A column in the widest way that a program can read it. */
    String shown(JdbcRow row, int column, String type) throws SQLException {
        if (row.isNull(column)) return null;
        if (type.startsWith("[")) {
            List<String> elements = new ArrayList<>();
            JdbcRow array = row.getElements(column);
            for (int i = 1; i <= array.width(); i++) {
                elements.add(shown(array, i, type.substring(1)));
            }
            return elements.toString();
        }

        String text = switch (type.charAt(0)) {
            case 'Z' -> row.getBoolean(column, "") ? "1" : "0";
            case 'S', 'I', 'J' -> row.getDigits(column, "");
            case 'D' -> String.valueOf(row.getDouble(column, ""));
            case 'N' -> row.getDecimal(column, "").toString();
            case 'B' -> HexFormat.of().formatHex(row.getBytes(column, ""));
            case 'H' -> (String) row.getObject(column, "", "java.lang.String");
            case 'Y' -> withEra(row.getDate(column, ""));
            case 'T' -> withEra(row.getTimestamp(column, ""));
            default -> row.getString(column, "");
        };
        return Reference.plain(text, type);
    }

    static String withEra(java.util.Date time) {
        long start = Timestamp.valueOf("0001-01-01 00:00:00").getTime();
        // A date shows only the last four digits of its year.
        String year = new java.text.SimpleDateFormat("yyyy").format(time);
        return year + time.toString().substring(time.toString().indexOf('-')) + (time.getTime() < start ? " BC" : "");
    }

    List<String> throughAblej(Pair pair, int low, int high) {
        JdbcValue[] bounds = {JdbcValue.of(low), JdbcValue.of(high)};
        List<String> answers = new ArrayList<>();
        try {
            // A time is read as text, which may be beyond a day.
            JdbcRows rows = JdbcLink.on(c).rows(pair.plan, bounds, pair.type.replace('H', 'h'));
            try {
                while (rows.next()) answers.add(shown(rows.row(), 1, pair.type));
            } finally {
                rows.close();
            }
            return answers;
        } catch (SQLException | RuntimeException failure) {
            return List.of(FAILS + failure.toString().lines().findFirst().orElse(""));
        }
    }

    /** A float's last digits may differ, and so may the number of a quotient's. */
    boolean agree(String ours, String theirs, Pair pair) {
        if (Objects.equals(ours, theirs)) return true;
        if (ours == null || theirs == null) return false;
        if (pair.type.startsWith("[")) {
            Pair element = new Pair(pair.table, pair.expression, pair.type.substring(1), pair.plan);
            return agree(List.of(ours.split("[\\[\\]]|, ")), List.of(theirs.split("[\\[\\]]|, ")), element);
        }
        if (!Reference.isNumber(ours) || !Reference.isNumber(theirs)) return false;

        // SQLite goes on in floats where whole numbers overflow.
        BigDecimal given = new BigDecimal(theirs);
        boolean hasOverflowed = reference.isSqlite && given.toBigInteger().bitLength() > 63;
        boolean isFloat = pair.type.equals("D") || hasOverflowed;
        boolean isQuotient = pair.type.startsWith("N") && pair.expression.contains(" / ");
        if (!isFloat && !isQuotient) return false;

        boolean isSingle = types.get(pair.table).matches("float4|REAL|FLOAT")
            || pair.expression.endsWith("AS REAL)");
        if (isSingle && Float.parseFloat(ours) == Float.parseFloat(theirs)) return true;

        BigDecimal gap = new BigDecimal(ours).subtract(given).abs();
        boolean isRounded = isQuotient && gap.compareTo(given.ulp().max(TWELFTH_DIGIT)) <= 0;
        return isRounded || gap.compareTo(given.abs().movePointLeft(12)) <= 0;
    }

    boolean agree(List<String> ours, List<String> theirs, Pair pair) {
        boolean all = ours.size() == theirs.size();
        for (int i = 0; all && i < ours.size(); i++) all = agree(ours.get(i), theirs.get(i), pair);
        return all;
    }

    void compare(Pair pair) throws SQLException {
        String columnType = types.get(pair.table);
        String table = "t" + pair.table;
        if (!tables.containsKey(pair.table)) {
            tables.put(pair.table, EdgeValues.fill(c, table, columnType));
        }

        // With no row to work on, only a text that the database cannot take fails.
        String text = reference.text(pair.expression, columnType, pair.type);
        String query = "SELECT " + text + " FROM " + table;
        List<String> literals = tables.get(pair.table);
        List<String> all = reference.answers(query, pair.type, 0, literals.size());
        if (all == null && reference.answers(query, pair.type, -2, -1) == null) {
            refused++;
            return;
        }

        compared++;
        List<String> ours = all == null ? null : throughAblej(pair, 0, literals.size());
        if (all != null && agree(ours, all, pair)) {
            values += literals.size();
            return;
        }

        int beyondBefore = beyondJava;
        for (int id = 0; id < literals.size(); id++) {
            if (!agreesOn(pair, query, id)) return;
        }

        // Each row agrees by itself, so an aggregate of them all must be beyond Java's type.
        if (all == null || beyondJava > beyondBefore) return;
        if (isExcused(ours, all, pair)) beyondJava++;
        else report(pair, "all rows", ours, all);
    }

    boolean agreesOn(Pair pair, String query, int id) {
        List<String> theirs = reference.answers(query, pair.type, id, id);
        if (theirs == null) return true;

        values++;
        List<String> ours = throughAblej(pair, id, id);
        if (agree(ours, theirs, pair)) return true;
        if (isExcused(ours, theirs, pair)) {
            beyondJava++;
            return true;
        }

        report(pair, tables.get(pair.table).get(id), ours, theirs);
        return false;
    }

    /** Whether ablej throws for an answer that the column's Java type cannot hold. */
    boolean isExcused(List<String> ours, List<String> theirs, Pair pair) {
        return ours.toString().matches("\\[" + FAILS + "\\S*SQL.*")
            && theirs.stream().anyMatch(answer -> reference.isBeyond(answer, pair.type));
    }

    void report(Pair pair, String value, List<String> ours, List<String> theirs) {
        String difference = types.get(pair.table) + " " + value + " gives " + clipped(ours)
            + ", and directly " + clipped(theirs);
        differences.computeIfAbsent(pair.expression, key -> new ArrayList<>()).add(difference);
    }

    static String clipped(List<String> answers) {
        String text = answers.toString().replaceAll("\\p{Cntrl}", "?");
        return text.length() > 150 ? text.substring(0, 150) + "..." : text;
    }

    void run() throws Exception {
        ColumnTypes.prepare(c);
        for (String line : Files.readAllLines(Path.of("pairs.txt"))) {
            String[] parts = line.split("\t");
            // These two keep any number in a boolean, and a program can read it as one.
            boolean isNumber =
                parts[2].equals("Z") && (reference.isSqlite || reference.isMySqlDialect);
            String type = isNumber ? "S" : parts[2];
            compare(new Pair(Integer.parseInt(parts[0]), parts[1], type, parts[3]));
        }

        System.out.println(compared + " compared on " + values + " values, of which " + beyondJava
            + " throw as beyond Java's type; " + refused + " not in the database's own language");
        differences.forEach((expression, all) -> {
            String last = all.size() > 1 ? " ... " + all.get(all.size() - 1) : "";
            System.out.println(expression + " on " + all.size() + " types: " + all.get(0) + last);
        });
    }

    public static void main(String[] args) throws Exception {
        new Comparison(DriverManager.getConnection(args[0])).run();
    }
}
