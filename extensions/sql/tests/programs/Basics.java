import java.math.BigDecimal;
import java.sql.*;
import table pupils [ id INTEGER, name VARCHAR(60), age INTEGER, room INTEGER ],
       table rooms [ id INTEGER, "group" VARCHAR, limit INTEGER ];
import table kinds [ s SMALLINT, i INTEGER, l BIGINT, f FLOAT, d DOUBLE, n DECIMAL(9, 2), c CHAR, v VARCHAR,
                     b BOOLEAN, born DATE, seen TIMESTAMP ];

/** Prints the same on every database. */
public class Basics {
    static connection db;

    public static void main(String[] args) throws Exception {
        db = args[0];
        Statement setup = db.createStatement();
        setup.execute("CREATE TABLE pupils (id INTEGER PRIMARY KEY, name VARCHAR(60), age INTEGER, room INTEGER)");
        setup.execute("CREATE TABLE rooms (id INTEGER, " + Tables.quoted(db, "group") + " VARCHAR(9), " + Tables.folded(db, "limit") + " INTEGER)");
        Tables.create(db, "kinds (s SMALLINT, i INTEGER, l BIGINT, f FLOAT, d DOUBLE PRECISION, n DECIMAL(9, 2), "
            + "c CHAR(1), v VARCHAR(9), b BOOLEAN, born DATE, seen TIMESTAMP)");
        setup.close();
        updates();
        clauses();
        parameters();
        types();
        nulls();
    }

    static void show(ResultSet results) throws SQLException {
        StringBuffer all = new StringBuffer();
        while (results.next())
            for (int i = 1; i <= results.getMetaData().getColumnCount(); i++)
                all.append(i > 1 ? ":" : " ").append(results.getString(i));
        results.close();
        System.out.println(all.toString().trim());
    }

    static void updates() throws SQLException {
        String[] names = {"Ada", "Bo", "Cy", "Di"};
        for (int i = 0; i < names.length; i++)
            using db update { INSERT INTO pupils VALUES (i + 1, :(names[i]), 10 + i * 5, CASE WHEN i < 2 THEN 1 ELSE 2 END) };
        System.out.println(using db update { INSERT INTO rooms VALUES (1, 'red', 2), (2, 'blue', 5), (3, 'grey', 0); });  //= 3
        System.out.println(using db update { insert into Pupils (ID, name) select id + 10, name from pupils });  //= 4
        System.out.println(using db update { UPDATE pupils SET age = id * 2, room = NULL WHERE id > 12 });  //= 2
        System.out.println(using db update { DELETE FROM pupils WHERE id NOT BETWEEN 1 AND 4 });  //= 4
    }

    static void clauses() throws SQLException {
        show(using db query { SELECT DISTINCT room FROM pupils ORDER BY room DESC });  //= 2 1
        show(using db query { SELECT p.name, r."group" FROM pupils p JOIN rooms AS r ON p.room = r.id
                              WHERE limit > 2 ORDER BY 1 });  //= Cy:blue Di:blue
        show(using db query { SELECT "group", COUNT(p.id) value FROM rooms r LEFT OUTER JOIN pupils p ON room = r.id
                              GROUP BY "group" HAVING COUNT(p.id) < 9 ORDER BY value, "group" });  //= grey:0 blue:2 red:2
        show(using db query { SELECT name FROM pupils WHERE age > (SELECT AVG(age) FROM pupils) ORDER BY id });  //= Cy Di
        show(using db query { SELECT id FROM rooms r WHERE NOT EXISTS (SELECT * FROM pupils WHERE room = r.id) });  //= 3
        show(using db query { SELECT id FROM rooms WHERE id IN (SELECT room FROM pupils) AND id NOT IN (2, 7) });  //= 1
        show(using db query { SELECT name FROM pupils WHERE name LIKE '_d%' OR name LIKE 'C!%' ESCAPE '!' });  //= Ada
        show(using db query { SELECT t.* FROM (SELECT room, MAX(age) AS top FROM pupils GROUP BY room) t ORDER BY top });
        //= 1:15 2:25
        show(using db query { SELECT id FROM rooms UNION SELECT age FROM pupils WHERE id = 1 ORDER BY id });  //= 1 2 3 10
        show(using db query { SELECT age / 10, SUM(id) FROM pupils GROUP BY age / 10 ORDER BY 1 });  //= 1:3 2:7
        show(using db query {
            SELECT UPPER(name) || '!', LENGTH(name), SUBSTR(name, 2, 1), /* a Java comment, with a ' and a } */
                   ABS(-age), COALESCE(NULLIF(id, 1), 7), TRIM('  x '),  -- one of SQL's
                   CASE room WHEN 1 THEN 'one' ELSE 'two' END, CAST('12' AS INTEGER) + 1
            FROM pupils WHERE id = 1 });  //= ADA!:3:d:10:7:x:one:13
        for (double mean : using db query { SELECT AVG(age) FROM pupils }) System.out.println(mean);  //= 17.5
    }

    static int note(int value) {
        System.out.print(value + " ");
        return value;
    }

    static connection noted() {
        System.out.print("db ");
        return db;
    }

    static void parameters() throws SQLException {
        show(using noted() query { SELECT :(note(1)) + :(note(2)) FROM rooms WHERE id = :(note(3)) });  //= db 1 2 3 3
        double half = 0.5;
        BigDecimal tenth = new BigDecimal("0.1");
        show(using db query { SELECT name FROM pupils WHERE age * half = 7.5 AND age * tenth > tenth });  //= Bo
        int from = 15, end = 20, id = 4;
        show(using db query { SELECT id FROM pupils WHERE age BETWEEN from AND end OR id = :id ORDER BY id });  //= 2 3 4

        String awkward = "'); -- ? \\ {d} \" `x` :id";
        using db update { INSERT INTO pupils (id, name) VALUES (8, awkward), (9, '? \ {d} '' " `x` // :id') };
        for (String name : using db query { SELECT name FROM pupils WHERE id > 7 ORDER BY id }) System.out.println(name);
        //= '); -- ? \ {d} " `x` :id
        //= ? \ {d} ' " `x` // :id
        show(using db query { SELECT id FROM pupils WHERE name = awkward AND name LIKE '%' || :("{d}") || '%' });  //= 8
    }

    static void types() throws SQLException {
        short small = -3;
        char letter = 'x';
        BigDecimal price = new BigDecimal("12.25");
        Date day = Date.valueOf("2001-02-03");
        Timestamp moment = Timestamp.valueOf("2001-02-03 04:05:06.789");
        using db update { INSERT INTO kinds VALUES
            (small, :(new Integer(4)), :(1L << 40), :(0.5f), 2.5E0, price, letter, 'é', :(true), day, moment) };
        for (row k : using db query { SELECT * FROM kinds WHERE b AND born = day AND born > '2001-02-02'
                                      AND born < DATE '2001-02-04' AND seen > TIMESTAMP '2001-02-03 04:05:06' }) {
            short s = k.s;
            System.out.println(s + " " + k.i + " " + k.l + " " + k.f + " " + k.d + " " + k.n.negate());  //= -3 4 1099511627776 0.5 2.5 -12.25
            System.out.println(k.c + k.v + " " + !k.b + " " + k.born.equals(day) + " " + k.seen.equals(moment));  //= xé false true true
        }
        ResultSet results = using db query { SELECT born, CAST(seen AS DATE) FROM kinds };
        results.next();
        System.out.println(results.getDate("born") + " " + results.getDate(2));  //= 2001-02-03 2001-02-03
        results.close();
    }

    static void nulls() throws SQLException {
        Long noLong = null;
        String noText = null;
        BigDecimal noPrice = null;
        Date noDay = null;
        using db update { UPDATE kinds SET i = :(null), l = noLong, v = noText, n = noPrice, born = noDay,
                                           seen = :(null), b = :((Boolean) null), d = DEFAULT_D };
        for (row k : using db query { SELECT * FROM kinds WHERE noText IS NULL AND i IS NULL }) {
            System.out.println((k.i == null) + " " + (null != k.l) + " " + (k.b == null) + " " + ((k.s) != null));  //= true false true true
            System.out.println(k.v + " " + k.n + " " + k.born + " " + k.seen);  //= null null null null
            try {
                System.out.println(k.d);
            } catch (SQLException e) {
                System.out.println(e.getMessage());  //= the column d is NULL, which a primitive cannot hold
            }
        }
        try {
            for (long total : using db query { SELECT SUM(age) FROM pupils WHERE id < 0 }) System.out.println(total);
        } catch (SQLException e) {
            System.out.println(e.getMessage());  //= the column total is NULL, which a primitive cannot hold
        }
    }

    static final Double DEFAULT_D = null;
}
