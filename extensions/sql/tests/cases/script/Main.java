// features: sql
// jars: h2
import tables from "schema.sql";

public class Main {
    public static void main(String[] args) throws Exception {
        connection db = "jdbc:h2:mem:script";
        db.createStatement().execute("CREATE SCHEMA archive; CREATE TABLE archive.books AS SELECT 1 id;"
            + "CREATE TABLE books (id INT, title VARCHAR DEFAULT 'none', price NUMERIC(6, 2), cover BLOB, \"Shelf\" DOUBLE, lent BOOLEAN)");
        using db update { INSERT INTO books VALUES (1, DEFAULT, 9.5, NULL, 2, FALSE) };
        for (row b : using db query { SELECT b.*, old.id AS was FROM books b, archive.books old WHERE cover IS NULL })
            System.out.println(b.title + " " + b.price + " " + b.Shelf + " " + b.lent + " " + b.was);  //= none 9.50 2.0 false 1
    }
}
