// features: sql
// jars: h2
import java.sql.*;

/** A kind of connection takes its tables to other files. */
public class Main {
    public static void main(String[] args) throws SQLException {
        shop.Shop shop = new shop.Shop();
        using shop.stock update { INSERT INTO item VALUES (1, 'pen') };
        Again again;
        establish again;
        for (String title : using again query { SELECT title FROM item }) System.out.println(title);  //= pen
        connection plain = again;
        establish shop.stock;
        System.out.println(using (Again) plain update { DELETE FROM item } + " " + (plain == shop.stock));  //= 1 false
    }

    connection Again "jdbc:h2:mem:stock" with table item [ VARCHAR title ], table unused [ DATE day ];
}
