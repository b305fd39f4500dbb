// features: sql
// source: 17
import java.sql.SQLException;
import tables from "schema.sql" dialect postgresql;

class Main {
    void hiddenVariables(connection db, long id, int grams, long sender) throws SQLException {
        using db update { DELETE FROM parcels WHERE sender = :sender OR pieces = grams }; //~ warning `grams` means the column
        using db update { DELETE FROM parcels WHERE id IN (pieces, 1) }; //~ warning `id` means the column
        using db update { UPDATE parcels SET pieces = grams }; //~ warning `grams` means the column
        using db update { UPDATE parcels SET grams = pieces WHERE id = :id };
        using db update { DELETE FROM parcels WHERE pieces = grams AND pieces < :(grams + 1) };
        using db update { DELETE FROM parcels p WHERE pieces = p.grams };
        using db update { DELETE FROM parcels WHERE EXISTS (SELECT 1 FROM copies WHERE grams = parcels.pieces) };
    }

    void labels(connection db) throws SQLException {
        using db update { UPDATE parcels SET stage = 'LOST' WHERE stage IN ('NEW', 'SHIPPED') };
        using db update { UPDATE parcels SET stage = 'DONE' }; //~ warning has no label 'DONE'
        using db update { DELETE FROM parcels WHERE 'new' = stage }; //~ warning did you mean `NEW`
        using db update { DELETE FROM parcels WHERE CASE stage WHEN 'LAST' THEN TRUE END }; //~ warning has no label 'LAST'
    }

    void nulls(connection db) throws SQLException {
        using db update { INSERT INTO parcels (sender, grams, note) VALUES (1, 2, NULL) };
        using db update { INSERT INTO parcels (sender) VALUES (1) }; //~ warning leaves out `grams`
        using db update { INSERT INTO parcels DEFAULT VALUES }; //~ warning leaves out `sender`, `grams`
        using db update { INSERT INTO parcels (sender, grams) SELECT NULL, 2 }; //~ warning `sender` is `NOT NULL`
        using db update { UPDATE parcels SET label = NULL }; //~ warning `label` is `NOT NULL`
    }

    void refusals(connection db) throws SQLException {
        using db update { UPDATE parcels SET kilos = DEFAULT };
        using db update { UPDATE copies SET kilos = 1, id = 2 };
        using db update { INSERT INTO parcels (id, sender, grams) OVERRIDING SYSTEM VALUE VALUES (1, 2, 3) };
        using db update { UPDATE parcels SET kilos = 1 }; //~ error generates the column `kilos`
        using db update { INSERT INTO parcels (id, sender, grams) VALUES (1, 2, 3) }; //~ error generates the column `id`
        using db update { INSERT INTO parcels (sender, grams) VALUES (1, 2) ON CONFLICT DO UPDATE SET grams = 1 }; //~ error needs to know which key
        using db query { SELECT COUNT(*) FROM parcels FOR UPDATE }.close(); //~ error with an aggregate
        using db query { SELECT DISTINCT sender FROM parcels FOR SHARE }.close(); //~ error with DISTINCT
    }
}
