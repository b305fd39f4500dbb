import java.math.*;
import java.nio.charset.StandardCharsets;
import java.sql.*;
import java.time.*;
import java.time.format.DateTimeParseException;
import java.util.*;
import java.util.regex.Pattern;

/** A database's own answers, each in one spelling. A type is a letter that JdbcColumns knows. */
class Reference extends Tables {
    /** The type of the SQLite column that holds seconds. */
    static final String SQLITE_SECONDS = "TIMESTAMP";

    static final Pattern NUMBER = Pattern.compile("-?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");
    static final Map<String, String> TRUTHS = Map.of("t", "1", "true", "1", "f", "0", "false", "0");

    final Connection c;
    final boolean isH2;
    final boolean isSqlite;
    final boolean isMySqlDialect;

    Reference(Connection c) throws SQLException {
        this.c = c;
        isH2 = is(c, "H2");
        isSqlite = is(c, "SQLite");
        isMySqlDialect = is(c, "MariaDB");
    }

    /**
     * The text to send. It is the expression itself, except where the manual gives every dialect
     * one meaning: for `||`, for division, and for comparing dates.
     */
    String text(String expression, String columnType, String type) {
        boolean isQuotient = expression.matches("\\S+ / \\S+");
        boolean isWhole = "SIJ".contains(type);
        if (isMySqlDialect && expression.contains(" || ")) {
            return "CONCAT(" + expression.replace(" ||", ",") + ")";
        }
        if (isMySqlDialect && isQuotient && isWhole) return expression.replace("/", "DIV");
        if (isSqlite && isQuotient && !isWhole) return "1.0 * " + expression;
        if (isH2 && expression.matches("v / \\S+") && columnType.startsWith("DOUBLE")) {
            return expression.replace("/ ", "/ CAST(") + " AS DOUBLE PRECISION)";
        }

        boolean comparesDates = expression.matches("v [=>] '2020.*");
        if (isSqlite && comparesDates && columnType.matches("DATE.*|TIMESTAMP.*")) {
            String day = columnType.startsWith(SQLITE_SECONDS) ? "v, 'unixepoch'" : "v";
            return "datetime(" + day + ")" + expression.substring(1, 4) + "datetime('2020-02-29')";
        }
        return expression;
    }

    /** The answers for these rows, or null if the database refuses. */
    List<String> answers(String query, String type, int low, int high) {
        try (Statement statement = c.createStatement()) {
            statement.setEscapeProcessing(false);
            ResultSet results =
                statement.executeQuery(query + " WHERE id BETWEEN " + low + " AND " + high);
            List<String> answers = new ArrayList<>();
            while (results.next()) answers.add(shown(results, 1, type));
            return answers;
        } catch (SQLException | RuntimeException refused) {
            return null;
        }
    }

    private String shown(ResultSet results, int column, String type) throws SQLException {
        if (type.equals("B")) {
            byte[] bytes = results.getBytes(column);
            return bytes == null ? null : HexFormat.of().formatHex(bytes);
        }
        if (type.startsWith("[")) return elements(results.getArray(column), type.substring(1));

        String text = results.getString(column);
        // The driver makes another day of a date whose month is zero.
        if (isMySqlDialect && "YT".contains(type) && results.getBytes(column) != null) {
            text = new String(results.getBytes(column), StandardCharsets.UTF_8);
        }
        // The driver makes a date of a year.
        boolean isYear = isMySqlDialect && text != null
            && results.getMetaData().getColumnTypeName(column).equals("YEAR");
        if (isYear) text = String.valueOf(results.getInt(column));
        // H2 gives the difference of two dates as an interval, which its driver reads as an int.
        if (isH2 && type.equals("I") && text != null && text.endsWith("' DAY")) {
            text = text.split("'")[1];
        }
        if (isSqlite && type.equals("T") && text != null && text.matches("\\d+")) {
            text = new Timestamp(Long.parseLong(text) * 1000).toString();
        }
        if (isH2 && type.equals("T") && text != null && text.matches(".*:.*[+-].*")) {
            Instant moment = OffsetDateTime.parse(text.replace(' ', 'T')).toInstant();
            text = Timestamp.from(moment).toString();
        }
        return plain(text, type);
    }

    private String elements(java.sql.Array array, String type) throws SQLException {
        if (array == null) return null;

        List<String> elements = new ArrayList<>();
        for (ResultSet each = array.getResultSet(); each.next();) {
            elements.add(shown(each, 2, type));
        }
        return elements.toString();
    }

    /** One spelling for each value of the type. */
    static String plain(String text, String type) {
        if (text == null) return null;
        if ("ZSIJDN".indexOf(type.charAt(0)) >= 0) {
            if (!isNumber(text)) {
                return TRUTHS.getOrDefault(text.toLowerCase(), text.replace("Infinity", "Inf"));
            }
            return new BigDecimal(text).stripTrailingZeros().toString();
        }

        if ("YTH".indexOf(type.charAt(0)) < 0) return text;
        if (text.endsWith(" BC")) return plain(text.replace(" BC", ""), type) + " BC";
        return text.replaceAll("\\+00$", "").replaceAll("(\\.\\d*?)0*$", "$1")
            .replaceAll("\\.$", "").replaceAll(" 00:00:00$", "");
    }

    static boolean isNumber(String text) { return NUMBER.matcher(text).matches(); }

    /** Whether the column's Java type has no value for this answer, so that reading must throw. */
    boolean isBeyond(String answer, String type) {
        if (answer == null) return false;
        if (type.startsWith("[")) {
            String[] elements = answer.substring(1, answer.length() - 1).split(", ");
            return Arrays.stream(elements)
                .anyMatch(element -> !element.equals("null") && isBeyond(element, type.substring(1)));
        }

        return switch (type.charAt(0)) {
            case 'Y', 'T' -> !isDate(answer);
            case 'N', 'I' -> !isNumber(answer);
            case 'D' -> isNumber(answer) && isBeyondDouble(new BigDecimal(answer));
            // MySQL's unsigned numbers can be read as a BigInteger.
            case 'J' -> !isMySqlDialect && isNumber(answer)
                && new BigDecimal(answer).toBigInteger().bitLength() > 63;
            default -> false;
        };
    }

    private static boolean isBeyondDouble(BigDecimal number) {
        double nearest = number.doubleValue();
        return Double.isInfinite(nearest) || (nearest == 0 && number.signum() != 0);
    }

    private static boolean isDate(String text) {
        try {
            return LocalDate.parse(text.split(" ")[0]).getYear() > 0;
        } catch (DateTimeParseException malformed) {
            return false;
        }
    }
}
