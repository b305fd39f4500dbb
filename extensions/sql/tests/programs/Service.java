import java.math.BigDecimal;
import java.sql.*;
import java.time.LocalDate;
import java.util.*;
import java.util.stream.*;
import javax.sql.DataSource;
import org.apache.commons.dbcp2.BasicDataSource;
import table owners [ id INTEGER, name VARCHAR, city VARCHAR ];
import table pets [ id INTEGER, owner INTEGER, name VARCHAR, kind VARCHAR, born DATE, fee DECIMAL(9, 2) ];

/** What a repository does, on a pool of one connection that fails if it has to wait. */
public class Service extends Tables {
    enum Kind { CAT, DOG { @Override public String toString() { return "dog"; } } }
    record PetId(int value) {}
    record Owner(int id, String name, Optional<String> city) {}
    record Pet(PetId id, String name, Kind kind, LocalDate born, BigDecimal fee) {}
    record Listing(String name, Owner keeper) {}
    record Stray(String name, Optional<Owner> keeper) {}

    interface Action { Object run() throws Exception; }

    static void print(Action action) {
        try {
            System.out.println(action.run());
        } catch (SQLException refused) {
            System.out.println(refused.getSQLState() + " " + refused.getMessage());
        } catch (Exception other) {
            System.out.println(other);
        }
    }

    static List<String> search(DataSource pool, String start, Kind kind, boolean isNewestFirst) throws SQLException {
        return using pool query {
            SELECT name FROM pets
            WHERE :if (start != null) { name LIKE :(start.trim()) || '%' }
              AND :if (kind != null) { kind = :kind AND :if (kind == Kind.CAT) { fee > 1 } } else { id < 100 }
            ORDER BY :if (isNewestFirst) { born DESC }, :if (!isNewestFirst) { name } };
    }

    static int patch(DataSource pool, PetId id, String name, Kind kind) throws SQLException {
        return using pool update {
            UPDATE pets SET :if (name != null) { name = :name }, :if (kind != null) { kind = :kind, fee = fee + 1 }
            WHERE :if (id != null) { id = :id } };
    }

    static long owners(DataSource pool) throws SQLException { return using pool query { SELECT COUNT(*) FROM owners }; }

    static int count(List<PetId> ids, int more) { return ids.size() + more; }

    static void values(DataSource pool) throws SQLException {
        PetId tom = new PetId(1);
        Pet pet = using pool query { SELECT * FROM pets WHERE id = :tom };
        System.out.println(pet);  //= Pet[id=PetId[value=1], name=Tom, kind=CAT, born=2020-03-08, fee=1.26]
        Set<Kind> kinds = using pool query { SELECT kind FROM pets ORDER BY id };
        List<PetId> ids = using pool query { SELECT id FROM pets WHERE id > 1 ORDER BY id };
        Collection<? extends String> names = using pool query { SELECT name FROM pets WHERE id IN (:ids) ORDER BY id };
        System.out.println(kinds + " " + names);  //= [CAT, dog] [Rex, Tia]

        Optional<String> city = using pool query { SELECT city FROM owners WHERE id = 2 };
        Optional<Owner> nobody = using pool query { SELECT * FROM owners WHERE id = 9 };
        List<Optional<Integer>> keepers = using pool query { SELECT owner FROM pets ORDER BY id };
        System.out.println(city + " " + nobody + " " + keepers);  //= Optional.empty Optional.empty [Optional[1], Optional[2], Optional.empty]

        List<Listing> listings = using pool query {
            SELECT p.name, o.id AS keeper_id, o.name AS keeper_name, o.city AS keeper_city
            FROM pets p LEFT JOIN owners o ON o.id = p.owner WHERE p.id <> 2 ORDER BY p.id };
        System.out.println(listings);  //= [Listing[name=Tom, keeper=Owner[id=1, name=Ada, city=Optional[Bath]]], Listing[name=Tia, keeper=null]]
        Stray stray = using pool query {
            SELECT p.name, o.id AS keeper_id, o.name AS keeper_name, o.city AS keeper_city
            FROM pets p LEFT JOIN owners o ON o.id = p.owner WHERE p.id = 3 };
        System.out.println(stray);  //= Stray[name=Tia, keeper=Optional.empty]

        System.out.println(count(using pool query { SELECT id FROM pets }, names.isEmpty() ? 0 : using pool query { SELECT MAX(id) FROM owners }));  //= 5
        List<String> all = new ArrayList<>(using pool query { SELECT name FROM owners ORDER BY id });
        all.addAll(using pool query { SELECT name FROM pets WHERE id = 1 });
        List<Kind> frozen = List.copyOf(using pool query { SELECT kind FROM pets WHERE id = 1 });
        Owner ada = Objects.requireNonNull(using pool query { SELECT * FROM owners WHERE id = 1 });
        String joined = String.join("+", using pool query { SELECT name FROM owners ORDER BY id });
        System.out.println(all + " " + frozen + " " + ada.name() + " " + joined + " " + Math.max(using pool query { SELECT MAX(id) FROM pets }, 2));
        //= [Ada, Bo, Tom] [CAT] Ada Ada+Bo 3
        if (using pool query { SELECT COUNT(*) > 2 FROM pets }) System.out.println("several");  //= several

        print(() -> (int) using pool query { SELECT id FROM pets WHERE id = 9 });  //= 02000 the query gives no row, and one is needed
        print(() -> (Optional<String>) using pool query { SELECT name FROM pets });  //= 21000 the query gives more than one row
        print(() -> (int) using pool query { SELECT MAX(id) AS top FROM pets WHERE id > 9 });  //= 22002 the column top is NULL, which a primitive cannot hold
        print(() -> (Kind) using pool query { SELECT name FROM pets WHERE id = 1 });  //= 22018 the column name holds 'Tom', which is no constant of class Service$Kind

        try (Stream<Pet> pets = using pool query { SELECT * FROM pets ORDER BY id }) {
            System.out.println(pets.filter(each -> each.kind() == Kind.CAT).map(Pet::name).findFirst());  //= Optional[Tom]
        }

        // The pool's only connection is back before the body needs it.
        long sum = 0;
        for (int id : using pool query { SELECT id FROM pets }) sum += id * owners(pool);
        show(using pool query { SELECT :sum FROM owners WHERE id = 1 });  //= 12
        ResultSet unclosed = using pool query { SELECT id FROM owners };
        while (unclosed.next()) sum++;
        System.out.println(sum + owners(pool));  //= 16
    }

    static void optionalParts(DataSource pool) throws SQLException {
        System.out.println(search(pool, null, null, false) + " " + search(pool, " T ", null, true));  //= [Rex, Tia, Tom] [Tia, Tom]
        System.out.println(search(pool, null, Kind.CAT, false) + " " + search(pool, "T", Kind.DOG, true));  //= [Tom] []
        System.out.println(patch(pool, new PetId(2), "Max", null) + patch(pool, new PetId(3), null, Kind.DOG));  //= 2
        print(() -> patch(pool, null, "All", null));  //= 42000 :if leaves out all of this statement's conditions, so it would change every row
        print(() -> patch(pool, new PetId(1), null, null));  //= 42000 :if leaves out all of this statement's assignments
        boolean no = false;
        print(() -> using pool update { DELETE FROM pets WHERE id = 0 OR (:if (no) { id = 1 } AND :if (!no) { :if (no) { id = 2 } }) });
        //= 42000 :if leaves out all of this statement's conditions, so it would change every row
        show(using pool query { SELECT name, kind FROM pets WHERE id = 2 ORDER BY :if (no) { id } });  //= Max:DOG
        System.out.println(search(pool, null, Kind.DOG, false));  //= [Max, Tia]
    }

    static int leave(DataSource pool, int way) throws Exception {
        for (int i = 0; i < 1; i++) {
            transaction (connection c = pool) {
                using c update { INSERT INTO owners (id) VALUES (10 + :way) };
                if (way == 1) return way;
                if (way == 2) break;
                if (way == 3) continue;
                if (way == 4) throw new java.io.IOException("checked");
                if (way == 5) throw new IllegalStateException("unchecked");
            }
        }
        return way;
    }

    static void transactions(DataSource pool) throws Exception {
        for (int way = 0; way < 4; way++) leave(pool, way);
        print(() -> leave(pool, 4));  //= java.io.IOException: checked
        print(() -> leave(pool, 5));  //= java.lang.IllegalStateException: unchecked
        show(using pool query { SELECT id FROM owners WHERE id >= 10 ORDER BY id });  //= 10 11 12 13

        try (connection db = pool.getConnection()) {
            boolean wasAutomatic = db.getAutoCommit();
            transaction (var outer = db) {
                using outer update { DELETE FROM owners WHERE id = 10 };
                try {
                    transaction (Connection inner = outer) {
                        using inner update { DELETE FROM owners WHERE id = 11 };
                        throw new IllegalStateException();
                    }
                } catch (IllegalStateException undone) {
                    using outer update { DELETE FROM owners WHERE id = 12 };
                }
            }
            try {
                transaction (final connection outer = db) {
                    transaction (connection inner = outer) { using inner update { DELETE FROM owners }; }
                    throw new IllegalStateException();
                }
            } catch (IllegalStateException undone) {
                System.out.println(wasAutomatic == db.getAutoCommit());  //= true
            }
        }
        show(using pool query { SELECT id FROM owners WHERE id >= 10 ORDER BY id });  //= 11 13
    }

    static void longLists(DataSource pool) throws SQLException {
        int[] ids = IntStream.range(2, 120_000).toArray();
        show(using pool query { SELECT id FROM pets WHERE id IN (:ids) AND owner NOT IN (:(new int[0])) ORDER BY id });  //= 2 3
        List<String> names = IntStream.range(0, 2000).mapToObj(n -> n == 7 ? "Tom" : "a \"" + n + "\\").toList();
        List<LocalDate> days = Stream.iterate(LocalDate.of(2020, 1, 1), day -> day.plusDays(1)).limit(2000).toList();
        List<BigDecimal> fees = IntStream.range(0, 2000).mapToObj(n -> BigDecimal.valueOf(n, n % 2 == 0 ? 2 : 0)).toList();
        show(using pool query { SELECT id FROM pets WHERE name IN (:names) AND born IN (:days) AND fee IN (:fees) });  //= 1
        show(using pool query { SELECT id FROM pets WHERE name NOT IN (:names) ORDER BY id });  //= 2 3
    }

    static void batches(DataSource pool) throws SQLException {
        int step = 0;
        int total = 100 + using pool update { UPDATE pets SET owner = :(++step) WHERE id <= last } for (int last : new int[] {1, 3, 0});
        System.out.println(total + " " + step + " " + using pool update { DELETE FROM pets } for (var none : List.of()));  //= 104 3 0

        // Each element may need another text.
        List<List<Integer>> groups = List.of(List.of(1), List.of(2), List.of(), List.of(2, 3));
        System.out.println(using pool update {
            UPDATE pets SET owner = owner + 1 WHERE id IN (:group) AND :if (group.size() > 1) { kind = 'DOG' } } for (var group : groups));  //= 4
        print(() -> using pool update { DELETE FROM pets WHERE id = :(2 / divisor) } for (int divisor : List.of(1, 0)));  //= java.lang.ArithmeticException: / by zero
        show(using pool query { SELECT owner FROM pets ORDER BY id });  //= 3 4 3
    }

    public static void main(String[] args) throws Exception {
        try (BasicDataSource pool = new BasicDataSource()) {
            pool.setUrl(args[0]);
            pool.setMaxTotal(1);
            pool.setMaxWaitMillis(1);
            try (Connection c = pool.getConnection()) {
                create(c, "owners (id INTEGER, name VARCHAR(20), city VARCHAR(20))");
                create(c, "pets (id INTEGER, owner INTEGER, name VARCHAR(20), kind VARCHAR(9), born DATE, fee DECIMAL(9, 2))");
            }

            // A pool that turns auto-commit off rolls back what is not committed.
            pool.setDefaultAutoCommit(false);
            Optional<String> bath = Optional.of("Bath"), nowhere = Optional.empty();
            using pool update { INSERT INTO owners VALUES (1, 'Ada', :bath), (2, 'Bo', :nowhere) };
            List<Pet> pets = List.of(
                new Pet(new PetId(1), "Tom", Kind.CAT, LocalDate.of(2020, 3, 8), new BigDecimal("1.255")),
                new Pet(new PetId(2), "Rex", Kind.DOG, LocalDate.of(2019, 1, 1), new BigDecimal("20")),
                new Pet(new PetId(3), "Tia", Kind.CAT, LocalDate.of(2021, 5, 5), new BigDecimal("0.5")));
            using pool update {
                INSERT INTO pets VALUES (:(p.id()), NULLIF(:(p.id()), 3), :(p.name()), :(p.kind()), :(p.born()), :(p.fee()))
            } for (Pet p : pets);

            values(pool);
            optionalParts(pool);
            transactions(pool);
            longLists(pool);
            batches(pool);
            System.out.println(pool.getNumActive());  //= 0
        }
    }
}
