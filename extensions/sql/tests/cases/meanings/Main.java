// features: sql
import tables from "schema.sql" dialect sqlite;

class Main {
    void refused(connection db) throws java.sql.SQLException {
        using db update { DELETE FROM trips WHERE CAST(note AS DATE) = began }; //~ error SQLite has no type `DATE`
        using db update { DELETE FROM trips WHERE began + 1 = ended }; //~ error would compute with the date's digits
        using db update { DELETE FROM trips WHERE ended - began > 7 }; //~ error would compute with the date's digits
        using db update { DELETE FROM trips WHERE began + INTERVAL 1 DAY = ended };
    }
}
