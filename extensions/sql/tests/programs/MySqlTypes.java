import java.math.BigInteger;
import java.sql.*;
import java.time.Duration;
import java.util.*;
import tables from "mysql-types.sql" dialect mysql;

public class MySqlTypes extends Tables {
    interface Action { void run() throws SQLException; }

    static String outcome(Action action) {
        try {
            action.run();
            return "runs";
        } catch (SQLException refused) {
            return "throws";
        }
    }

    static long jobs(connection db) throws SQLException { return using db query { SELECT COUNT(*) FROM jobs }; }

    static void faultyDeletes(connection db) throws SQLException {
        Action cast = () -> { using db update { DELETE FROM jobs WHERE CAST(code AS INTEGER) < 9 }; };
        System.out.println(outcome(cast) + " " + jobs(db));  //= throws 3
        System.out.println(outcome(() -> { using db update { DELETE FROM jobs WHERE id / tries IS NULL }; }) + " " + jobs(db));  //= throws 3
        System.out.println(outcome(() -> { List<Integer> gone = using db query { DELETE FROM jobs WHERE CAST(code AS DOUBLE) = 0 RETURNING id }; }) + " " + jobs(db));  //= throws 3

        // Only the faulty statement is undone, and the caller's transaction stays open.
        run(db, "BEGIN");
        using db update { DELETE FROM jobs WHERE id / 1 = 3 };
        System.out.println(outcome(cast) + " " + jobs(db));  //= throws 2
        run(db, "ROLLBACK");
        System.out.println(jobs(db) + " " + db.getAutoCommit());  //= 3 true
    }

    /** No rollback would bring these rows back. */
    static void withoutTransactions(connection db) throws SQLException {
        run(db, "INSERT INTO notes VALUES ('7', 0), ('abc', 2), ('(?', 0)");
        int limit = 9;
        System.out.println(outcome(() -> { using db update { DELETE FROM notes WHERE CAST(code AS SIGNED) < :limit }; }));  //= throws
        System.out.println(using db update { DELETE FROM notes WHERE UPPER(code) = '(?' AND urgent < :limit });  //= 1
        show(using db query { SELECT code FROM notes ORDER BY code });  //= 7 abc
    }

    public static void main(String[] args) throws Exception {
        connection db = args[0];
        load(db, "mysql-types.sql");
        run(db, "INSERT INTO jobs VALUES (1, '7', 18446744073709551615, '30:15:00', 1), (2, 'abc', 5, '-00:00:01.5', 0), (3, '8', 0, '23:59:59', 1)");
        faultyDeletes(db);

        withoutTransactions(db);

        for (row j : using db query { SELECT hash, id / tries AS rate FROM jobs WHERE id = 1 }) System.out.println(j.hash);  //= 18446744073709551615
        show(using db query { SELECT id / tries, CAST(code AS SIGNED) FROM jobs WHERE id = 2 });  //= null:0
        int flag = using db query { SELECT urgent FROM notes WHERE code = 'abc' };
        System.out.println(flag);  //= 2
        List<BigInteger> hashes = using db query { SELECT CAST(hash AS UNSIGNED) FROM jobs WHERE CAST(hash AS UNSIGNED) > 0 ORDER BY id };
        System.out.println(hashes);  //= [18446744073709551615, 5]
        System.out.println(outcome(() -> { long hash = using db query { SELECT hash FROM jobs WHERE id = 1 }; }));  //= throws
        List<Duration> times = using db query { SELECT took FROM jobs ORDER BY id };
        System.out.println(times);  //= [PT30H15M, PT-1.5S, PT23H59M59S]
        show(using db query { SELECT HOUR(took), took > '25:00:00' FROM jobs WHERE id = 1 });  //= 30:1
        System.out.println(outcome(() -> { Time took = using db query { SELECT took FROM jobs WHERE id = 1 }; }));  //= throws

        using db update { UPDATE jobs SET id = tries, tries = id WHERE id = 3 };
        show(using db query { SELECT id, tries FROM jobs WHERE code = '8' });  //= 1:3
        show(using db query { WITH RECURSIVE steps (n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM steps WHERE n < 3000) SELECT MAX(n) FROM steps });  //= 3000
    }
}
