import java.sql.*;
import java.time.Instant;
import java.util.*;
import tables from "sqlite-types.sql" dialect sqlite;

public class SqliteTypes extends Tables {
    public static void main(String[] args) throws Exception {
        connection db = args[0];
        load(db, "sqlite-types.sql");
        long seconds = 1700000000, millis = seconds * 1000;
        using db update { INSERT INTO events VALUES (1, :millis, :seconds), (2, 5, :millis) };

        for (row e : using db query { SELECT id, millis FROM events WHERE id = 1 }) {
            int id = e.id + 1;
            long whole = e.millis;
            System.out.println(e.millis);  //= 1700000000000
            System.out.println(id + " " + whole + " " + e.millis + " " + (e.millis != null && e.millis > id) + " " + Instant.ofEpochMilli(e.millis));
            //= 2 1700000000000 1700000000000 true 2023-11-14T22:13:20Z
            try {
                id = e.millis;
            } catch (SQLException tooWide) {
                System.out.println(tooWide.getMessage());  //= the column millis holds 1700000000000, which is out of its type's range
            }
        }
        for (Object value : using db query { SELECT millis FROM events ORDER BY id }) System.out.println(value.getClass().getSimpleName());
        //= Long
        //= Integer

        List<Instant> instants = using db query { SELECT at FROM events };
        System.out.println(instants);  //= [2023-11-14T22:13:20Z, 2023-11-14T22:13:20Z]
        show(using db query { SELECT datetime(at, 'unixepoch'), CAST(at AS INTEGER), typeof(at) FROM events WHERE at = :seconds GROUP BY at });
        //= 2023-11-14 22:13:20:1700000000:integer

        java.time.LocalDate day = using db query { SELECT date(at, 'unixepoch') FROM events WHERE id = 1 };
        System.out.println(day);  //= 2023-11-14

        String word = "cat";
        using db update { INSERT INTO pages VALUES ('Cats', 'cats chase cats'), ('Dogs', 'dogs chase a cat and a ball'), ('Fish', 'fish swim') };
        using db update { INSERT INTO pages (pages) VALUES ('optimize') };
        show(using db query { SELECT * FROM pages WHERE pages MATCH :word ORDER BY rank LIMIT 1 });  //= Cats:cats chase cats
        show(using db query { SELECT highlight(pages, 1, '[', ']'), bm25(pages, 2.0, 1.0) < 0 FROM pages p WHERE p.body MATCH 'ball' });  //= dogs chase a cat and a [ball]:1
        show(using db query { SELECT rowid, snippet(pages, 1, '<', '>', '...', 1) FROM pages('swim') });  //= 3:...<swim>
    }
}
