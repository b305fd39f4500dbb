// features: sql
// jars: h2
import java.sql.*;

/** The constructs in each place where Java allows them, among names that could capture the generated ones. */
public class Places {
    import table t [ n INTEGER, word VARCHAR ];

    static class Base {
        Base(int changed) { System.out.println("changed " + changed); }
    }

    static class Derived extends Base {
        int least = 2;
        connection kept = shared;
        int deleted = using this.kept update { DELETE FROM t WHERE n < least };

        Derived(connection c, int value) throws SQLException { super(using c update { INSERT INTO t (n) VALUES (value) }); }
    }

    static connection shared;
    static class String {}

    static java.lang.String which(Object o) { return "Object"; }
    static java.lang.String which(Connection c) { return "Connection"; }
    static connection open(java.lang.String url) throws SQLException { return url; }

    public static void main(java.lang.String[] args) throws Exception {
        int java = 1, ablej = 2, rows = 3, using = 4, row = 5;
        connection c = null;
        System.out.println(c == null);  //= true
        shared = c = open("jdbc:h2:mem:places");
        Connection plain = c;
        connection[] pool = {plain, (connection) (Object) c, args.length > 0 ? null : c};
        System.out.println(which(c) + " " + (pool[1] == plain) + " " + (pool[2] != c));  //= Connection true false
        synchronized (c) { System.out.println(c instanceof Connection && !(c instanceof Runnable)); }  //= true
        c.createStatement().execute("CREATE TABLE t (n INTEGER, word VARCHAR(9))");

        if (java > 0) using pool[0] update { INSERT INTO t VALUES (ablej, 'two'), (rows, 'three') }; else java++;
        System.out.println(new Derived(plain, 1).deleted);
        //= changed 1
        //= 1

        outer: for (final row a : using (c) query { SELECT n, word AS "Word" FROM t ORDER BY n })
            for (row b : (using plain query { SELECT n FROM t WHERE n >= :(a.n) ORDER BY n })) {
                System.out.println(a.N + a.Word + b.n + new Object() { public java.lang.String toString() { return a.Word; } });
                if (b.n == 3) continue outer;
            }
        //= 2two2two
        //= 2two3two
        //= 3three3three

        for (long n : using c query {  // a value may hold a statement of its own
                SELECT n FROM t WHERE n = using - :(using c update { UPDATE t SET n = n + 0 /* inner */ })
                LIMIT row OFFSET 0 })
            System.out.println(n);  //= 2

        switch (row) {
            case 5:
                import table t [ word VARCHAR ];
                for (Object word : using c query { SELECT * FROM (SELECT word FROM t) limit ORDER BY word FETCH FIRST java ROWS ONLY })
                    System.out.println(word);  //= three
        }
        for (row r : using c query {
                SELECT CAST(REPEAT(RIGHT(MAX(word), 1), 3) AS VARCHAR) echo, EXTRACT(YEAR FROM DATE '1999-12-31') AS year FROM t })
            System.out.println(r.echo + r.year + " " + r);  //= ooo1999 [ooo, 1999]

        ResultSet results = using c query { SELECT n FROM t };
        System.out.println(results.equals(results));  //= true
        try {
            results.getInt("missing");
        } catch (SQLException e) {
            System.out.println("thrown as it is");  //= thrown as it is
        }
        try {
            register driver "no.such.Driver";
        } catch (SQLException e) {
            System.out.println(e.getMessage());  //= the driver no.such.Driver is not on the class path
        }
    }
}
