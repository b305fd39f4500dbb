// features: sql
// source: 8
// jars: h2
// javac: -Xlint:all,-path -Werror
import java.sql.*;
import java.time.*;
import java.util.*;
import java.util.concurrent.Callable;
import java.util.function.*;
import java.util.stream.*;
import table visits [ id INTEGER, guest VARCHAR, arrived DATE, seen TIMESTAMP ];

public class Lambdas {
    interface Work<A, R, X extends Exception> { R apply(A argument) throws X; }
    interface Change { void on(connection c) throws SQLException; }

    static <A, R, X extends Exception> R with(A argument, Work<A, R, X> work) throws X { return work.apply(argument); }

    static String pick(Callable<Integer> count) throws Exception { return "count " + count.call(); }
    static String pick(Change change) { return "change"; }

    static void throwsOnlyWhatTheQueryDoes(connection db) throws SQLException {
        System.out.println(with("bo", name -> using db update { UPDATE visits SET id = id WHERE guest = name }) + 1);
    }

    public static void main(String[] args) throws Exception {
        try (connection db = "jdbc:h2:mem:lambdas") {
            db.createStatement().execute("CREATE TABLE visits (id INTEGER, guest VARCHAR(9), arrived DATE, seen TIMESTAMP)");
            LocalDate day = LocalDate.of(2024, 1, 31);
            Change fill = c -> using c update {
                INSERT INTO visits VALUES (1, 'ada', day, :(day.atTime(9, 30))), (2, 'bo', :(day.plusDays(1)), NULL) };
            fill.on(db);

            throwsOnlyWhatTheQueryDoes(db);  //= 2
            System.out.println(pick(() -> using db update { DELETE FROM visits WHERE id = 9 }));  //= count 0
            List<String> guests = with(db, c -> {
                List<String> all = new ArrayList<>();
                for (row v : using c query { SELECT guest FROM visits ORDER BY id }) all.add(v.guest);
                return all;
            });
            System.out.println(guests);  //= [ada, bo]
            System.out.println(with(2, wanted -> {
                for (row v : using db query { SELECT guest FROM visits WHERE id = wanted }) return v.guest;
                return "";
            }).length());  //= 2

            List<Supplier<String>> later = new ArrayList<>();
            for (row v : using db query { SELECT guest FROM visits ORDER BY id }) {
                later.add(() -> v.guest);
                later.add(v.guest::toUpperCase);
            }
            System.out.println(later.stream().map(Supplier::get).collect(Collectors.joining(" ")));  //= ada ADA bo BO

            for (LocalDate next : using db query {
                    SELECT arrived + INTERVAL '1' MONTH FROM visits
                    WHERE guest IN (:(guests.stream().filter(guest -> guest.length() > 2).collect(Collectors.toList())))
                      AND arrived IN (:(Collections.singleton(day))) AND id = :(Optional.of(1).map(n -> n * n).orElse(0)) })
                System.out.println(next);  //= 2024-02-29
            for (LocalDateTime seen : using db query { SELECT seen FROM visits ORDER BY id }) System.out.println(seen);
            //= 2024-01-31T09:30
            //= null
            try (ResultSet results = using db query { SELECT COUNT(*) FROM visits WHERE seen > day }) {
                System.out.println(results.next() + " " + results.getInt(1));  //= true 1
            }
        }
    }
}
