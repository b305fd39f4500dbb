import java.sql.*;
import java.time.*;
import java.util.*;
import org.apache.commons.dbcp2.BasicDataSource;
import tables from "postgresql-types.sql" dialect postgresql;

/** Each answer is the one that psql gives. */
public class PostgreSqlTypes extends Tables {
    enum Size { SMALL, LARGE, HUGE }
    record Tag(String text) {}
    record User(List<Size> sizes, Set<Tag> tags, Optional<List<Integer>> counts, Size fit) {}

    static void caseless(connection db) throws SQLException {
        String domain = "@example.org", whole = "ANN@EXAMPLE.ORG", pattern = "%@EXAMPLE.org";
        List<String> few = List.of(whole), many = Collections.nCopies(2000, whole);
        System.out.println(using db update { DELETE FROM users WHERE mail NOT LIKE '%@example.org' OR mail NOT LIKE :pattern });  //= 0
        show(using db query { SELECT mail LIKE '%' || :domain, mail ~ :domain, mail = :whole, mail IN (:few), mail IN (:many), :whole = ANY (aliases),
                                     REPLACE(mail, :domain, ''), STRPOS(mail, :domain), SPLIT_PART(mail, :domain, 1), COALESCE(mail, '') = :whole,
                                     mail::text = :whole FROM users WHERE id = 1 });  //= t:t:t:t:t:t:Ann:4:Ann:t:f
        show(using db query { SELECT COUNT(*) FROM (SELECT mail FROM users UNION SELECT :whole UNION SELECT 'BO@EXAMPLE.ORG') u WHERE mail LIKE '%ORG' });  //= 2
    }

    static void arrays(connection db) throws SQLException {
        List<Size> wanted = List.of(Size.LARGE);
        Size huge = Size.HUGE;
        String red = "red", reddish = "reddish";
        int[] one = {1};
        using db update { UPDATE users SET sizes = ARRAY[:huge] WHERE FALSE AND sizes = :wanted };
        using db update { UPDATE users SET sizes = array_append(sizes, :huge) WHERE sizes @> :wanted };
        show(using db query { SELECT tags @> :(List.of(red)), tags @> ARRAY[:red], notes && ARRAY[:red], tags @> ARRAY[:reddish], counts @> :one,
                                     sizes && ARRAY[:huge], aliases @> :(List.of("ann@example.ORG")) FROM users WHERE id = 1 });  //= t:t:t:f:t:t:t
        List<User> users = using db query { SELECT * FROM users ORDER BY id };
        System.out.println(users.get(0));  //= User[sizes=[LARGE, HUGE], tags=[Tag[text=red]], counts=Optional[[1, null]], fit=LARGE]
        System.out.println(users.get(1));  //= User[sizes=null, tags=null, counts=Optional.empty, fit=null]
        List<String> notes = using db query { SELECT notes FROM users WHERE id = 1 };
        List<List<String>> all = using db query { SELECT notes FROM users WHERE id = 1 };
        System.out.println(notes + " " + all);  //= [red] [[red]]
        show(using db query { SELECT fit FROM users WHERE id = 1 UNION SELECT 'SMALL' ORDER BY 1 });  //= SMALL LARGE
    }

    /** The driver turns to binary at the sixth run of a text. */
    static void binary(connection db) throws SQLException {
        Set<String> seen = new LinkedHashSet<>();
        for (int run = 0; run < 8; run++) {
            List<Duration> alarms = using db query { SELECT alarm FROM users ORDER BY id };
            LocalTime alarm = using db query { SELECT alarm FROM users WHERE id = 1 };
            double share = using db query { SELECT share FROM users WHERE id = 1 };
            seen.add(alarms + " " + alarm + " " + share);
        }
        System.out.println(seen);  //= [[PT1H2M3.123456S, PT24H] 01:02:03.123456 0.1]
    }

    static void transactions(String url) throws SQLException {
        try (BasicDataSource pool = new BasicDataSource()) {
            pool.setUrl(url);
            try (connection db = pool.getConnection()) {
                run(db, "BEGIN");
                using db update { DELETE FROM users };
                for (int id : using db query { SELECT id FROM users }) continue;
                run(db, "ROLLBACK");
                show(using db query { SELECT COUNT(*) FROM users });  //= 2
            }

            try {
                transaction (connection c = pool) {
                    try {
                        using c update { INSERT INTO users (id) VALUES (1) };
                    } catch (SQLException ignored) {
                        return;
                    }
                }
            } catch (SQLException notCommitted) {
                System.out.println(notCommitted.getMessage());  //= a statement in this transaction failed, so it is rolled back
            }
        }
    }

    public static void main(String[] args) throws Exception {
        connection db = args[0];
        load(db, "postgresql-types.sql");
        run(db, "INSERT INTO users VALUES (1, 'Ann@Example.org', '{Ann@Example.org}', '{red}', '{red}', '{LARGE}', 'LARGE', '{1,NULL}', '01:02:03.123456', 0.1)");
        run(db, "INSERT INTO users (id, mail, alarm) VALUES (2, 'bo@example.ORG', '24:00:00')");
        caseless(db);
        arrays(db);
        binary(db);
        transactions(args[0]);
    }
}
