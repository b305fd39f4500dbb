// features: sql
// source: 5
// jars: h2
// javac: -Xlint:all,-path -Werror
import java.sql.*;
import java.util.*;
import table parts [ id INTEGER, shade VARCHAR, mass DOUBLE ];

public class Generics {
    enum Shade { RED, BLUE { public String toString() { return "dark"; } } }

    static class Keyed<K> { K key; }

    static class Part extends Keyed<Integer> {
        String shade(connection db) throws SQLException {
            for (String found : using db query { SELECT shade FROM parts WHERE id = key }) return found;
            return null;
        }
    }

    static <T> T same(T value) { return value; }

    static <N extends Number, L extends List<N>> long count(connection db, L ids) throws SQLException {
        for (long n : using db query { SELECT COUNT(*) FROM parts WHERE id IN (:ids) }) return n;
        return -1;
    }

    static <S extends String> int remove(connection db, S name, int... ids) throws SQLException {
        return using db update { DELETE FROM parts WHERE shade = name AND id NOT IN (:ids) };
    }

    public static void main(String[] args) throws SQLException {
        List<connection> pool = new ArrayList<connection>();
        connection db = "jdbc:h2:mem:generics";
        pool.add(db);
        pool.get(0).createStatement().execute("CREATE TABLE parts (id INTEGER, shade VARCHAR(9), mass DOUBLE)");
        Map<String, Integer> ids = Collections.singletonMap("bolt", 1);
        for (connection each : pool)
            using each update { INSERT INTO parts VALUES (:(ids.get("bolt")), :(Shade.RED), :(same(2.5))), (2, :(Shade.BLUE), NULL) };
        using pool.get(0) update { INSERT INTO parts VALUES (3, :(same("RED")), :(ids.get("nut"))) };

        for (Double mass : using db query { SELECT mass FROM parts WHERE id < 3 ORDER BY id }) System.out.println(mass);
        //= 2.5
        //= null
        for (Number id : using db query { SELECT MAX(id) FROM parts }) System.out.println(id);  //= 3
        Part part = new Part();
        part.key = 2;
        System.out.println(part.shade(db));  //= BLUE

        Set<Shade> shades = EnumSet.of(Shade.RED);
        Collection<? extends Integer> some = Arrays.asList(3, 4), none = new ArrayList<Integer>();
        List<Integer> found = new ArrayList<Integer>();
        for (row p : using db query { SELECT id FROM parts WHERE shade IN (:shades) AND id NOT IN (:some) AND id NOT IN (:none) })
            found.add(p.id);
        System.out.println(found + " " + count(db, Arrays.asList(1L, 2L, 9L)));  //= [1] 2
        System.out.println(remove(db, "RED", 1, 2) + " " + remove(db, "RED"));  //= 1 1
    }
}
