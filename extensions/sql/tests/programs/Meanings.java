import java.math.BigDecimal;
import java.sql.*;
import java.time.*;
import java.util.*;
import table Items [ id INTEGER, label VARCHAR, price DECIMAL(9, 2), stock INTEGER, made DATE, seen TIMESTAMP, opens TIME, tag UUID, photo BLOB ];
import table shelves [ id INTEGER, stock INTEGER ], table codes [ code CHAR, tag VARCHAR ];

/** What the databases would each understand differently if they were sent the user's text. */
public class Meanings extends Tables {
    static connection db;

    public static void main(String[] args) throws Exception {
        db = args[0];
        create(db, "Items (id INTEGER, label VARCHAR(40), price DECIMAL(9, 2), stock INTEGER, made DATE, seen TIMESTAMP, opens TIME, tag UUID, photo BLOB)");
        create(db, "shelves (id INTEGER, stock INTEGER)");
        using db update { INSERT INTO items (id, label, price, stock, made, seen) VALUES
            (1, 'a\b', 0.10, 7, '2000-01-31', '2021-03-13 23:30:00.25'), (2, '50%', 0.20, -7, '2001-02-28', '2001-02-28 00:00:00'),
            (3, NULL, 7, NULL, NULL, NULL) };
        using db update { INSERT INTO shelves VALUES (1, 7), (4, 2) };
        text();
        numbers();
        times();
        queries();
        lists();
        failures();
        changes();
    }

    static void text() throws SQLException {
        create(db, "codes (code CHAR(5), tag VARCHAR(36))");
        UUID tag = new UUID(1, 2);
        String code = "ab", pattern = "a\\%";
        using db update { INSERT INTO codes VALUES (:code, :tag) };
        show(using db query { SELECT code, LENGTH(code), code || '.' FROM codes WHERE code LIKE '%b' AND tag = :tag GROUP BY code HAVING code = :code });  //= ab:2:ab.
        show(using db query { SELECT id FROM ITEMS WHERE label LIKE pattern OR label LIKE '_\_' });  //= 1
        show(using db query { SELECT CONCAT(label, '-', id, '{@P}`') FROM items ORDER BY id });  //= a\b-1{@P}` 50%-2{@P}` -3{@P}`
        show(using db query { SELECT CASE WHEN id = 1 THEN 'x' ELSE 'long' END || '.' FROM items WHERE id < 3 ORDER BY id });  //= x. long.
        show(using db query { SELECT SUBSTRING('abc' FROM 0 FOR 2), SUBSTR('abc', 2, 9), LENGTH(SUBSTR('abc', 5)), LENGTH('é'), SUBSTRING('abc' FOR 2) });  //= a:bc:0:1:ab
        for (row r : using db query { SELECT '€' || 'я' AS имя }) System.out.println(r.имя);  //= €я
        show(using db query { SELECT CAST(price AS VARCHAR), CAST(id = 1 AS VARCHAR), CAST(seen AS VARCHAR), CAST(label AS VARCHAR(1)) FROM items WHERE id = 2 });
        //= 0.20:false:2001-02-28 00:00:00:5
    }

    static void numbers() throws SQLException {
        show(using db query { SELECT stock / 2, stock % 2, CAST(stock / 2.0 AS INTEGER) FROM items WHERE id < 3 ORDER BY id });  //= 3:1:4 -3:-1:-4
        show(using db query { SELECT COUNT(*) FROM items WHERE price = 0.3 - 0.1 OR price / 2 = 3.5 });  //= 2
        for (BigDecimal sum : using db query { SELECT SUM(price) FROM items }) System.out.println(sum);  //= 7.30
        for (BigDecimal third : using db query { SELECT price / 3 FROM items WHERE id = 1 })
            System.out.println(third.toString().substring(0, 12));  //= 0.0333333333
        show(using db query { SELECT COUNT(*) FROM (SELECT EXTRACT(SECOND FROM TIMESTAMP '2000-01-01 00:00:58') / 2 AS n UNION SELECT 1.75) t WHERE n = 29 });  //= 1
        for (double half : using db query { SELECT ROUND(2.5E0) }) System.out.println(half);  //= 3.0
        show(using db query { SELECT GREATEST(id, stock, 2), LEAST(id, stock) FROM items ORDER BY id });  //= 7:1 2:-7 3:3
    }

    static void times() throws SQLException {
        int months = 13;
        for (row r : using db query { SELECT made + INTERVAL '1' MONTH AS next, made + INTERVAL months MONTH AS far,
                                             seen + INTERVAL '5' HOUR AS later, made - DATE '1999-10-01' AS days FROM items WHERE id = 1 })
            System.out.println(r.next + " " + r.far + " " + r.later + " " + r.days);  //= 2000-02-29 2001-02-28 2021-03-14 04:30:00.25 122
        show(using db query { SELECT id FROM items WHERE made = seen AND made < '2001-02-28 00:00:01' });  //= 2

        LocalDateTime moment = LocalDateTime.of(2020, 1, 2, 3, 4, 5, 678901000);
        LocalTime localTime = LocalTime.NOON;
        using db update { UPDATE items SET seen = moment, made = moment, opens = localTime WHERE id = 3 };
        for (LocalDateTime read : using db query { SELECT seen FROM items WHERE seen = moment }) System.out.println(read);  //= 2020-01-02T03:04:05.678901
        for (LocalDate read : using db query { SELECT made FROM items WHERE opens > TIME '11:59:00' }) System.out.println(read);  //= 2020-01-02
        for (LocalTime read : using db query { SELECT opens FROM items WHERE opens = localTime }) System.out.println(read);  //= 12:00
        Instant instant = moment.atZone(ZoneId.systemDefault()).toInstant();
        for (Instant read : using db query { SELECT seen FROM items WHERE seen = instant }) System.out.println(read);  //= 2020-01-02T08:04:05.678901Z

        // SQLite's driver stores these as numbers.
        PreparedStatement other = db.prepareStatement("UPDATE Items SET made = ?, seen = ? WHERE id = 3");
        other.setDate(1, java.sql.Date.valueOf("1999-06-30"));
        other.setTimestamp(2, Timestamp.valueOf("1999-06-30 22:00:00.5"));
        other.executeUpdate();
        other.close();
        show(using db query { SELECT id, EXTRACT(HOUR FROM seen) FROM items WHERE made = '1999-06-30' AND seen = '1999-06-30 22:00:00.500' });  //= 3:22
        Timestamp before = new Timestamp(System.currentTimeMillis() - 600000), after = new Timestamp(System.currentTimeMillis() + 600000);
        show(using db query { SELECT 1 WHERE CURRENT_TIMESTAMP BETWEEN before AND after });  //= 1
    }

    static void queries() throws SQLException {
        int size = 1, page = 2, zero = 0;
        show(using db query { SELECT id FROM items ORDER BY id LIMIT size OFFSET (page - 1) * size });  //= 2
        show(using db query { SELECT id FROM items LIMIT zero });  //= none
        show(using db query { SELECT stock FROM items UNION SELECT stock FROM shelves ORDER BY stock NULLS LAST });  //= -7 2 7 null
        show(using db query { SELECT id FROM shelves UNION SELECT id FROM items INTERSECT SELECT 2 ORDER BY 1 });  //= 1 2 4
        show(using db query { SELECT id, stock FROM items NATURAL RIGHT JOIN shelves ORDER BY id });  //= 1:7 4:2
        show(using db query { SELECT t.b, t.a FROM (SELECT id, id + 1 FROM shelves) t (a, b) WHERE (a, b) > (1, 2) });  //= 5:4
        show(using db query { WITH shelves AS (SELECT id FROM shelves WHERE id > size), more (n) AS (SELECT id + page FROM shelves)
                              SELECT n FROM more, shelves });  //= 6
        show(using db query { SELECT id FROM shelves WHERE id > ALL (SELECT id FROM items) OR id IN (SELECT id FROM items ORDER BY id DESC LIMIT 1) });  //= 4
        show(using db query { SELECT id FROM items candidate WHERE id >= ALL (SELECT id FROM items) });  //= 3
        show(using db query { SELECT id / page + 1 AS half, COUNT(*) FILTER (WHERE id > 2) AS n FROM items
                              GROUP BY id / page HAVING half > 0 ORDER BY 1 });  //= 1:0 2:1
        show(using db query { SELECT x FROM (VALUES (2, 'b'), (1, 'aa')) v (n, x) ORDER BY n });  //= aa b
        show(using db query { SELECT s.id, b.id FROM shelves s LEFT JOIN items a JOIN items b ON b.id = a.id + 1 ON a.id = s.id ORDER BY 1 });  //= 1:2 4:null
        try {
            show(using db query { SELECT id / 2 FROM items ORDER BY 1 DESC FETCH FIRST size ROW WITH TIES });
        } catch (SQLException lack) {
            System.out.println(lack.getMessage().endsWith("no WITH TIES") && (is(db, "Derby") || is(db, "SQLite") || isMySql(db)) ? "1 1" : "" + lack);
        }  //= 1 1
        try {
            show(using db query { SELECT COUNT(*) + (SELECT COUNT(*) FROM items) FROM shelves GROUP BY id / 9 });
        } catch (SQLException lack) {
            System.out.println(lack.getMessage().endsWith("of a grouped query") && is(db, "Derby") ? "5" : "" + lack);
        }  //= 5
        if (is(db, "Derby")) System.out.println("1307674368000");
        else show(using db query { WITH RECURSIVE f (n, v) AS (VALUES (1, CAST(1 AS BIGINT)) UNION ALL SELECT n + 1, v * (n + 1) FROM f WHERE n < 15)
                                   SELECT MAX(v) FROM f });  //= 1307674368000
        if (is(db, "Derby")) System.out.println("1500:1500");
        else show(using db query { WITH RECURSIVE up (n, trail) AS (SELECT size, '.' UNION ALL SELECT n + size, trail || '.' FROM up WHERE n < 750 * page)
                                   SELECT MAX(n), MAX(LENGTH(trail)) FROM up });  //= 1500:1500
        if (is(db, "Derby")) System.out.println("4 6 14 16");
        else show(using db query { WITH RECURSIVE low (n) AS (SELECT size UNION ALL SELECT n + 1 FROM low WHERE n <= page),
                                       twice AS (SELECT n * page AS n FROM low WHERE n > size),
                                       high (n) AS (SELECT n FROM twice UNION ALL SELECT n + 10 FROM high WHERE n < 10)
                                   SELECT n FROM high WHERE n > size ORDER BY n });  //= 4 6 14 16
    }

    static void lists() throws SQLException {
        long[] ids = {1, 3}, none = {};
        Collection labels = Arrays.asList(new String[] {"50%", "'); DROP TABLE Items; --", null});
        LocalDate[] days = {LocalDate.of(2001, 2, 28)};
        show(using db query { SELECT id FROM items WHERE id IN (:ids, 9) AND id NOT IN (:none) ORDER BY id });  //= 1 3
        show(using db query { SELECT id FROM items WHERE label IN (labels) AND seen IN (:days) });  //= 2
        UUID tag = UUID.fromString("0f8fad5b-d9cb-469f-a165-70867728950e");
        byte[] photo = null;
        using db update { UPDATE items SET tag = :tag, photo = :photo WHERE id = 2 };
        for (row r : using db query { SELECT tag, photo FROM items WHERE tag IN (:(Collections.singleton(tag))) AND tag = '0F8FAD5B-D9CB-469F-A165-70867728950E' })
            System.out.println(r.tag.version() + " " + (r.photo == null));  //= 4 true
        using db update { UPDATE items SET photo = X'00ff' WHERE id = 1 };
        for (byte[] bytes : using db query { SELECT photo FROM items WHERE LENGTH(photo) = 2 }) System.out.println(bytes[1]);  //= -1
    }

    static void fail(int way) throws SQLException {
        Collection words = Collections.singleton("1");
        int negative = -1;
        switch (way) {
            case 0: for (int n : using db query { SELECT id / (stock - 7) FROM items WHERE id = 1 }) way = n; break;
            case 1: show(using db query { SELECT id FROM items WHERE id = (SELECT id FROM shelves) }); break;
            case 2: show(using db query { SELECT CAST(label AS INTEGER) FROM items WHERE id = 2 }); break;
            case 3: show(using db query { SELECT id FROM items WHERE id IN (:words) }); break;
            default: show(using db query { SELECT id FROM items LIMIT negative });
        }
    }

    static void failures() throws SQLException {
        int thrown = 0;
        for (int way = 0; way < 5; way++) try { fail(way); } catch (SQLException expected) { thrown++; }
        System.out.println(thrown + " thrown, " + db.getAutoCommit());  //= 5 thrown, true
        try {
            for (long rank : using db query { SELECT RANK() OVER (ORDER BY id) FROM shelves WHERE id = 1 }) System.out.println(rank == 1);
        } catch (SQLException lack) {
            System.out.println(lack.getMessage().equals("Apache Derby cannot run this statement: it has no window functions"));
        }  //= true
    }

    static void changes() throws SQLException {
        using db update { UPDATE shelves s SET id = stock, stock = s.id WHERE EXISTS (SELECT * FROM items shelves WHERE shelves.id = s.id) };
        show(using db query { SELECT * FROM shelves ORDER BY id });  //= 4:2 7:1
        using db update { UPDATE items i SET stock = (SELECT MAX(stock) FROM items other WHERE other.id < i.id) + 1 };
        show(using db query { SELECT stock FROM items ORDER BY id });  //= null 8 8
        using db update { UPDATE items SET price = 1.005, stock = 2.5 WHERE id = 1 };
        show(using db query { SELECT stock FROM items WHERE price = 1.01 });  //= 3
        System.out.println(using db update { WITH big AS (SELECT id FROM items WHERE id > 2) DELETE FROM shelves AS s WHERE s.id - 1 IN (SELECT id FROM big) });  //= 1
    }
}
