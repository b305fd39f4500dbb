// features: sql
// source: 17
// jars: h2
// javac: -Xlint:all,-path -Werror
import java.sql.*;
import java.time.*;
import java.util.*;

public class Records {
    import table pupils [ id INTEGER, first_name VARCHAR, age INTEGER, born DATE ];

    record Pupil(String firstName, Integer age, LocalDate born) {}
    record Pair<A, B>(A id, B age) {}
    record Aged(long age) {
        static int made;
        Aged { made++; }
        Aged(int months) { this(months / 12L); }
    }
    record Named(String wanted) {
        int remove(connection db) throws SQLException { return using db update { DELETE FROM pupils WHERE first_name = wanted }; }
    }

    static String find(connection db, Object key) throws SQLException {
        if (!(key instanceof Integer number)) return "no key";
        return switch (number) {
            case 0 -> "zero";
            default -> {
                for (var p : using db query { SELECT first_name FROM pupils WHERE id = number }) yield p.first_name;
                yield "nobody";
            }
        };
    }

    public static void main(String[] args) throws SQLException {
        var db = (connection) "jdbc:h2:mem:records";
        db.createStatement().execute("CREATE TABLE pupils (id INTEGER, first_name VARCHAR(9), age INTEGER, born DATE)");
        var birthday = LocalDate.of(2001, 2, 3);
        var added = using db update { INSERT INTO pupils VALUES (1, :("""
            Ada"""), 24, birthday), (2, 'Bo', NULL, NULL) };
        System.out.println(added + 1);  //= 3

        for (Pupil p : using db query { SELECT * FROM pupils ORDER BY id }) System.out.println(p);
        //= Pupil[firstName=Ada, age=24, born=2001-02-03]
        //= Pupil[firstName=Bo, age=null, born=null]
        var ids = List.of(1);
        for (Pair<Integer, ? extends Number> p : using db query { SELECT age, id FROM pupils WHERE id IN (:ids) })
            System.out.println(p.id() + p.age().intValue());  //= 25
        for (@SuppressWarnings("unused") Long id : using db query { SELECT MAX(id) FROM pupils }) System.out.println(id);  //= 2
        record Total(Long n, Double mean) {}
        for (final Total t : using db query { SELECT COUNT(*) AS n, AVG(age) AS mean FROM pupils }) System.out.println(t);  //= Total[n=2, mean=24.0]
        try {
            for (Aged a : using db query { SELECT age FROM pupils ORDER BY id }) System.out.println(a + " " + Aged.made);  //= Aged[age=24] 1
        } catch (SQLException absent) {
            System.out.println(absent.getMessage());  //= the column age is NULL, which a primitive cannot hold
        }

        for (var p : using db query { SELECT age FROM pupils WHERE id = :(switch (added) { case 2 -> 2; default -> 1; }) })
            System.out.println(p.age == null);  //= true
        System.out.println(find(db, 2) + " " + find(db, 3) + " " + find(db, ""));  //= Bo nobody no key
        System.out.println(new Named("Bo").remove(db));  //= 1
    }
}
