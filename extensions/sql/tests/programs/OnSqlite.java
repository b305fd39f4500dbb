import java.sql.*;
import tables from "stock.sql" dialect sqlite;

public class OnSqlite extends Tables {
    public static void main(String[] args) throws SQLException {
        connection db = args[0];
        create(db, "stock (id INTEGER PRIMARY KEY, name VARCHAR(9), amount INTEGER, sold BOOLEAN, made DATE)");
        create(db, "arrivals (id INTEGER, amount INTEGER)");
        using db update { INSERT INTO stock VALUES (1, 'nut', 5, TRUE, '2000-01-31') };
        using db update { INSERT INTO arrivals VALUES (1, 2), (2, 3) };
        int more = 10;
        show(using db query { INSERT INTO stock (id, amount) SELECT id, amount * more FROM arrivals
                              ON CONFLICT (id) DO UPDATE SET amount = amount + excluded.amount RETURNING id, amount, made });  //= 1:25:2000-01-31 2:30:null
        System.out.println(using db update { INSERT OR IGNORE INTO stock (id) VALUES (1) });  //= 0
        using db update { UPDATE stock SET amount = a.amount FROM arrivals a WHERE a.id = stock.id };
        show(using db query { SELECT rowid, IIF(sold, 'y', 'n'), strftime('%Y', made), MAX(amount, 1), '{"a": 7}' ->> 'a' FROM stock WHERE name GLOB 'n*' AND made < date('now') });
        //= 1:y:2000:2:7
        String nobody = null;
        show(using db query { SELECT id FROM stock WHERE name IS nobody AND amount IS NOT 2 AND id == 2 AND made ISNULL
                              AND json_extract('{"a": true}', '$.a') });  //= 2
        show(using db query { SELECT group_concat(CAST(value AS INTEGER), '+') FROM json_each('[1, 2]') });  //= 1+2
    }
}
