import java.sql.*;
import tables from "stock.sql" dialect h2;

public class OnH2 extends Tables {
    public static void main(String[] args) throws SQLException {
        connection db = args[0];
        create(db, "stock (id INTEGER PRIMARY KEY, name VARCHAR(9), amount INTEGER, sold BOOLEAN, made DATE)");
        create(db, "arrivals (id INTEGER, amount INTEGER)");
        using db update { INSERT INTO stock VALUES (1, 'nut', 5, TRUE, '2000-01-31') };
        using db update { INSERT INTO arrivals VALUES (1, 2), (2, 3) };
        int more = 10;
        using db update { MERGE INTO stock (id, amount) KEY (id) VALUES (1, more) };
        using db update { MERGE INTO stock s USING arrivals a ON s.id = a.id WHEN MATCHED THEN UPDATE SET amount = s.amount + a.amount
                          WHEN NOT MATCHED THEN INSERT (id, amount) VALUES (id, amount) };
        show(using db query { UPDATE stock SET amount = amount + 1 RETURNING id, amount });  //= 1:13 2:4
        int[] numbers = {1, 2};
        for (row r : using db query { SELECT DATEDIFF(DAY, made, DATE '2000-02-02') AS days, ARRAY[amount::int, 7] AS pair, CARDINALITY(numbers) AS n FROM stock WHERE name ILIKE 'N%' })
            System.out.println(r.days + " " + r.pair[1] + " " + r.n);  //= 2 7 2
        show(using db query { SELECT SUM(x) FROM SYSTEM_RANGE(1, more) });  //= 55
    }
}
