package shop;

import java.sql.SQLException;
connection Stock "jdbc:h2:mem:stock" with table item [ INTEGER id, VARCHAR(20) title ];

public class Shop {
    public Stock stock;

    public Shop() throws SQLException {
        register driver "org.h2.Driver";
        establish stock;
        stock.createStatement().execute("CREATE TABLE item (id INTEGER, title VARCHAR(20))");
    }
}
