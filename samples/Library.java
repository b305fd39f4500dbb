// features: sql
// jars: h2
import java.sql.SQLException;
import table books [ id INTEGER, title VARCHAR, author VARCHAR, published INTEGER ];
import table loans [ book INTEGER, reader VARCHAR ];

/** A lending library. Misspell a column, or compare a title with a number, and it does not translate. */
public class Library {
    public static void main(String[] args) throws SQLException {
        connection db = "jdbc:h2:mem:library";
        db.createStatement().execute(
            "CREATE TABLE books (id INTEGER, title VARCHAR(80), author VARCHAR(40), published INTEGER);"
            + "CREATE TABLE loans (book INTEGER, reader VARCHAR(40))");
        using db update {
            INSERT INTO books VALUES (1, 'Emma', 'Austen', 1815), (2, 'Persuasion', 'Austen', 1817),
                                     (3, 'Gulliver''s Travels', 'Swift', 1726), (4, 'Beowulf', 'unknown', NULL) };

        // A Java value is a parameter, so its quote is just a letter.
        String visitor = "O'Brien";
        int before = 1816;
        int lent = using db update { INSERT INTO loans SELECT id, visitor FROM books WHERE published < before };
        System.out.println(visitor + " borrows " + lent + " books");  //= O'Brien borrows 2 books

        for (row b : using db query {
                SELECT title, published, reader
                FROM books LEFT JOIN loans ON book = id
                ORDER BY title }) {
            String year = b.published == null ? "undated" : String.valueOf(b.published);
            System.out.println(b.title + " (" + year + "): " + (b.reader == null ? "on the shelf" : "with " + b.reader));
        }
        //= Beowulf (undated): on the shelf
        //= Emma (1815): with O'Brien
        //= Gulliver's Travels (1726): with O'Brien
        //= Persuasion (1817): on the shelf

        for (String author : using db query { SELECT author FROM books GROUP BY author HAVING COUNT(*) > 1 })
            System.out.println("More than one by " + author);  //= More than one by Austen
    }
}
