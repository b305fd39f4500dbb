import java.sql.*;
import tables from "stock.sql" dialect derby;

public class OnDerby extends Tables {
    public static void main(String[] args) throws SQLException {
        connection db = args[0];
        create(db, "stock (id INTEGER PRIMARY KEY, name VARCHAR(9), amount INTEGER, sold BOOLEAN, made DATE)");
        create(db, "arrivals (id INTEGER, amount INTEGER)");
        using db update { INSERT INTO stock VALUES (1, 'nut', 5, TRUE, '2000-01-31') };
        using db update { INSERT INTO arrivals VALUES (1, 2), (2, 3) };
        int more = 10;
        using db update { MERGE INTO stock s USING arrivals a ON s.id = a.id WHEN MATCHED AND s.sold THEN UPDATE SET amount = s.amount + more
                          WHEN NOT MATCHED THEN INSERT (id, amount) VALUES (a.id, a.amount) };
        show(using db query { SELECT id, SUM(amount) FROM stock GROUP BY ROLLUP (id) ORDER BY 1 });  //= 1:15 2:3 null:18
    }
}
