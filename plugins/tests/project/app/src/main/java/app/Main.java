package app;

import tables from "../../resources/db";

/** Uses Lombok, a processor, a rule file and a schema. */
public class Main {
    @lombok.Getter private final int volts = 3;

    static int count(connection db) throws java.sql.SQLException {
        return using db update { DELETE FROM probes WHERE id = 1 };
    }

    public static void main(String[] arguments) {
        complex z = complex(new Main().volts(), MainName.letters()) + Offset.value();
        System.out.println(z + " " + twice of (Plain.five()));
    }
}
