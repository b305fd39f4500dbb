import java.math.BigDecimal;
import java.sql.*;
import java.time.*;
import java.util.*;

/** The Java values of the generated statements, and their answers as one line each. */
abstract class Answers extends Tables {
    static connection db;
    static int two = 2;
    static long big = 40;
    static Integer noNumber = null;
    static double half = 0.5;
    static BigDecimal rate = new BigDecimal("1.75");
    static String pattern = "a\\%", noText = null;
    static boolean yes = true;
    static java.sql.Date birthday = java.sql.Date.valueOf("2000-02-29");
    static LocalDate localDay = LocalDate.of(2021, 3, 13);
    static Timestamp moment = Timestamp.valueOf("2000-01-31 23:59:59.5");
    static LocalDateTime localMoment = LocalDateTime.of(2021, 11, 6, 18, 0);
    static int[] some = {1, -2, 3}, nothing = {};
    static List words = Arrays.asList(new String[] {"ab", "a\\b"});

    private static final List rows = new ArrayList();

    /** Numbers are rounded, a little off the halves, so that neither a scale nor a last digit tells. */
    static void add(String row) {
        StringBuffer text = new StringBuffer();
        for (String value : row.substring(1, row.length() - 1).split(", ", -1)) {
            boolean isNumber = value.matches("-?[0-9.]+(E[-+]?[0-9]+)?");
            text.append(isNumber ? String.valueOf(Math.floor(Double.parseDouble(value) * 1e6 + 0.4371) / 1e6 + 0.0) : value).append('|');
        }
        rows.add(text.toString());
    }

    abstract void run(int statement) throws SQLException;

    void answer(int statement, boolean isOrdered) throws SQLException {
        rows.clear();
        try {
            run(statement);
            if (!isOrdered) Collections.sort(rows);
            System.out.println(rows);
        } catch (SQLException e) {
            String message = String.valueOf(e.getMessage()).replace('\n', ' ');
            System.out.println((message.indexOf("cannot run this statement: it has no") >= 0 ? "lacks: " : "fails: ") + message);
        }
        db.rollback();
    }
}
