import java.sql.*;
import table digits [ d INTEGER ], table marks [ n INTEGER ];

/** Reads more rows than its heap could hold. */
public class Streams extends Tables {
    static connection db;

    static long marks(Connection c) throws SQLException {
        for (long count : using c query { SELECT COUNT(*) FROM marks }) return count;
        return -1;
    }

    static boolean readsAll(int rows, boolean commits) throws SQLException {
        long sum = 0, count = 0;
        for (row r : using db query {
                WITH three AS (SELECT a.d + 10 * b.d + 100 * c.d AS n FROM digits a, digits b, digits c)
                SELECT low.n + 1000 * high.n + 1000000 * top.d AS n, 'a row of some length, so that a million fill the heap' AS padding
                FROM three low, three high, digits top WHERE 1000000 * top.d < rows AND 1000 * high.n < rows }) {
            sum += r.n;
            if (count++ % (rows / 4) != 0) continue;
            using db update { INSERT INTO marks VALUES (:(r.n)) };
            marks(db);
            run(db, "SELECT 1");
            if (commits) db.commit();
        }
        return count == rows && sum == (rows - 1L) * rows / 2;
    }

    public static void main(String[] args) throws SQLException {
        db = args[0];
        connection other = args[0];
        create(db, "digits (d INTEGER)");
        create(db, "marks (n INTEGER)");
        for (int d = 0; d < 10; d++) using db update { INSERT INTO digits VALUES (:d) };
        System.out.println(Runtime.getRuntime().maxMemory() <= 64 << 20);  //= true

        System.out.println(readsAll(10000000, false) + " " + db.getAutoCommit() + " " + marks(other));  //= true true 4
        db.setAutoCommit(false);
        System.out.println(readsAll(1000000, false) + " " + db.getAutoCommit() + " " + marks(db) + " " + marks(other));  //= true false 8 4
        db.rollback();
        System.out.println(readsAll(100000, true) + " " + marks(other));  //= true 8
        db.setAutoCommit(true);

        long length = 0;
        for (String wide : using db query { SELECT REPEAT('x', 200000 + a.d) FROM digits a, digits b, digits c WHERE c.d < 5 }) length += wide.length();
        System.out.println(length);  //= 100002250

        run(db, "BEGIN");
        using db update { DELETE FROM marks };
        System.out.println(marks(db) + " " + marks(other));  //= 0 8
        run(db, "ROLLBACK");
        System.out.println(marks(db));  //= 8
    }
}
