import java.sql.*;
import tables from "stock.sql" dialect mysql;

public class OnMariaDb extends Tables {
    public static void main(String[] args) throws SQLException {
        connection db = args[0];
        create(db, "stock (id INTEGER PRIMARY KEY, name VARCHAR(9), amount INTEGER, sold BOOLEAN, made DATE)");
        create(db, "arrivals (id INTEGER, amount INTEGER)");
        using db update { INSERT INTO stock VALUES (1, 'nut', 5, TRUE, '2000-01-31') };
        using db update { INSERT INTO arrivals VALUES (1, 2), (2, 3) };
        int more = 10;
        using db update { INSERT INTO `stock` (id, amount) VALUES (1, more) ON DUPLICATE KEY UPDATE amount = amount + VALUES(amount) };
        System.out.println(using db update { INSERT IGNORE INTO stock (id) VALUES (1) });  //= 0
        show(using db query { REPLACE INTO stock (id, name, sold) VALUES (2, 'bolt', 0) RETURNING id, name || '!' });  //= 2:bolt!
        using db update { UPDATE stock s JOIN arrivals a ON a.id = s.id SET s.amount = IFNULL(s.amount, 0) + a.amount };
        show(using db query { SELECT GROUP_CONCAT(name, amount ORDER BY id DESC SEPARATOR '; '), SUM(sold = 1), SUM(amount) DIV 3 FROM stock });  //= bolt3; nut17:1:6
        show(using db query { SELECT IF(sold, 'y', 'n'), DATE_FORMAT(DATE_ADD(made, INTERVAL 1 MONTH), '%d.%m'), CONCAT(name, NULL), amount / 2 FROM stock
                              WHERE name REGEXP '^n' AND NOT amount <=> NULL LIMIT 0, 1 });  //= y:29.02:null:8
        using db update { INSERT arrivals SET id = 2, amount = more };
        System.out.println(using db update { UPDATE IGNORE stock SET id = 1, name = name WHERE id = 9 });  //= 0
        run(db, "CREATE FULLTEXT INDEX names ON stock (name)");
        show(using db query { SELECT CONVERT(id, CHAR), CONVERT(name USING latin1), (SELECT COUNT(*) FROM DUAL) FROM stock FORCE INDEX (names)
                              WHERE MATCH (name) AGAINST ('bol*' IN BOOLEAN MODE) AND (id = 2 XOR BINARY name = 'BOLT') });  //= 2:bolt:1
        System.out.println(using db update { DELETE FROM stock ORDER BY id LIMIT 1 });  //= 1
        System.out.println(using db update { DELETE a FROM arrivals a LEFT JOIN stock s ON s.id = a.id WHERE s.id IS NULL });  //= 1
    }
}
