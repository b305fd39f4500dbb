// features: sql
// source: 17
import java.sql.SQLException;
import java.util.*;
import javax.sql.DataSource;
import table pets [ id INTEGER, name VARCHAR, tags VARCHAR[] ];

class ServiceErrors {
    enum Kind { CAT }
    record Loop(Loop inner) {}
    record Owner(int id, String name) {}
    record Pet(int id, Owner owner) {}

    <T> void keep(T value) {}

    void values(DataSource pool, Loop loop, Owner owner) throws SQLException {
        List<String> two = using pool query { SELECT id, name FROM pets }; //~ error the query has 2 columns
        Optional<String> number = using pool query { SELECT id FROM pets }; //~ error does not convert to `String`
        Kind kind = using pool query { SELECT id FROM pets }; //~ error does not convert to `ServiceErrors.Kind`
        List<Integer> tags = using pool query { SELECT tags FROM pets }; //~ error each element of the column
        Pet pet = using pool query { SELECT id, id AS owner_id FROM pets }; //~ error no column `owner_name`
        Loop endless = using pool query { SELECT id FROM pets }; //~ error does not convert
        using pool update { DELETE FROM pets WHERE id = :loop }; //~ error cannot be passed to SQL
        using pool update { DELETE FROM pets WHERE id = :owner }; //~ error cannot be passed to SQL
    }

    void rows(connection db) throws SQLException {
        for (row r : using db query { SELECT id FROM pets }) {
            keep(r.id);
            keep(r); //~ error only the variable of a loop
            new ArrayList<>(List.of(1)).stream().map(n -> r); //~ error only the variable of a loop
        }
    }

    void optionalParts(connection db, boolean flag, int number) throws SQLException {
        using db update { DELETE FROM pets WHERE id = 1 OR :if (flag) { id = 2 } }; //~ error cannot be left out here
        using db update { DELETE FROM pets WHERE NOT :if (flag) { id = 2 } }; //~ error cannot be left out here
        using db update { DELETE FROM pets WHERE :if (number) { id = 2 } }; //~ error boolean
        using db update { DELETE FROM pets WHERE :if (flag) { id = 2 } else { nmae = 'x' } }; //~ error no column or variable `nmae`
        using db update { DELETE FROM pets WHERE :if (flag) { name } }; //~ error expected a condition
        using db update { DELETE FROM pets WHERE :if (flag) id = 2 }; //~ error expected `{`
        using db update { UPDATE pets SET :if (flag) { id = 1 } else { id = 2 } };
        using db update { UPDATE pets SET :if (flag) { id = 1 }, id = 2 }; //~ error given a value twice
    }

    void transactions(DataSource pool, String url) throws SQLException {
        transaction (connection c = url) { using c update { DELETE FROM pets }; } //~ error or a `DataSource`, found `String`
        transaction (String c = pool) { c.length(); } //~ error a transaction gives a `connection`
        transaction (connection url = pool) {} //~ error already
    }

    void batches(connection db, List<String> names, int taken) throws SQLException {
        using db update { DELETE FROM pets WHERE id = :each } for (String each : names); //~ error cannot compare
        using db update { DELETE FROM pets WHERE id = :each } for (int each : taken); //~ error `int`
        using db update { DELETE FROM pets WHERE name = :taken } for (String taken : names); //~ error already
    }

    void unhandled(DataSource pool) throws SQLException {
        transaction (connection c = pool) {
            Thread.sleep(1); //~ error `InterruptedException` may be thrown
        }
    }
}
