import java.math.BigDecimal;
import java.sql.*;
import java.util.*;
import table items [ id INTEGER, name VARCHAR, amount BIGINT, price DECIMAL(9, 2), sold BOOLEAN ];

/** Times checked SQL beside JDBC by hand, on each URL. The two take turns, and each figure is the best of its rounds. */
public class Jdbc {
    record Item(int id, String name, long amount, BigDecimal price, boolean sold) {}

    interface Task { Object run(Connection db) throws SQLException; }

    static final int ROWS = 100_000;
    static final List<Item> ITEMS = new ArrayList<>();

    static Object list(Connection db) throws SQLException {
        List<Item> items = using db query { SELECT id, name, amount, price, sold FROM items };
        return items;
    }

    static Object loop(Connection db) throws SQLException {
        List<Item> items = new ArrayList<>();
        for (Item item : using db query { SELECT id, name, amount, price, sold FROM items }) items.add(item);
        return items;
    }

    static Object listByHand(Connection db) throws SQLException {
        List<Item> items = new ArrayList<>();
        try (PreparedStatement statement = db.prepareStatement("SELECT id, name, amount, price, sold FROM items");
             ResultSet results = statement.executeQuery()) {
            while (results.next()) {
                items.add(new Item(results.getInt(1), results.getString(2), results.getLong(3), results.getBigDecimal(4), results.getBoolean(5)));
            }
        }
        return items;
    }

    static Object batch(Connection db) throws SQLException {
        return using db update {
            INSERT INTO items VALUES (:(item.id()), :(item.name()), :(item.amount()), :(item.price()), :(item.sold())) } for (Item item : ITEMS);
    }

    static Object batchByHand(Connection db) throws SQLException {
        try (PreparedStatement statement = db.prepareStatement("INSERT INTO items VALUES (?, ?, ?, ?, ?)")) {
            for (Item item : ITEMS) {
                statement.setInt(1, item.id());
                statement.setString(2, item.name());
                statement.setLong(3, item.amount());
                statement.setBigDecimal(4, item.price());
                statement.setBoolean(5, item.sold());
                statement.addBatch();
            }
            return statement.executeBatch().length;
        }
    }

    /** The processor's time counts only this thread, and so leaves out a server, and other programs. */
    static void compare(Connection db, String name, int rounds, Task ours, Task byHand, Task before) throws SQLException {
        java.lang.management.ThreadMXBean threads = java.lang.management.ManagementFactory.getThreadMXBean();
        long[] elapsed = {Long.MAX_VALUE, Long.MAX_VALUE}, processor = elapsed.clone();
        int[] hashes = new int[2];
        for (int round = 0; round < 2 * rounds; round++) {
            int side = round % 2;
            before.run(db);
            long start = System.nanoTime(), used = threads.getCurrentThreadCpuTime();
            Object result = (side == 0 ? ours : byHand).run(db);
            processor[side] = Math.min(processor[side], threads.getCurrentThreadCpuTime() - used);
            elapsed[side] = Math.min(elapsed[side], System.nanoTime() - start);
            hashes[side] = result.hashCode();
        }

        if (hashes[0] != hashes[1]) throw new Error(name + ": the two disagree");
        System.out.printf("%-12s %-20s %8.1f ms %8.1f ms %5.2fx, processor %5.2fx%n", db.getMetaData().getDatabaseProductName(), name,
            elapsed[0] / 1e6, elapsed[1] / 1e6, (double) elapsed[0] / elapsed[1], (double) processor[0] / processor[1]);
    }

    static Object execute(Connection db, String text) throws SQLException {
        try (Statement statement = db.createStatement()) { return statement.execute(text); }
    }

    public static void main(String[] urls) throws SQLException {
        for (int id = 0; id < ROWS; id++) ITEMS.add(new Item(id, "item " + id, id * 1000L, BigDecimal.valueOf(id, 2), id % 3 == 0));
        for (String url : urls) {
            try (Connection db = DriverManager.getConnection(url)) {
                execute(db, "CREATE TABLE items (id INTEGER, name VARCHAR(20), amount BIGINT, price DECIMAL(9, 2), sold BOOLEAN)");
                db.setAutoCommit(false);
                compare(db, "batch", 6, Jdbc::batch, Jdbc::batchByHand, c -> { c.commit(); return execute(c, "TRUNCATE TABLE items"); });
                db.setAutoCommit(true);
                compare(db, "list of records", 25, Jdbc::list, Jdbc::listByHand, c -> null);
                compare(db, "loop over records", 25, Jdbc::loop, Jdbc::listByHand, c -> null);
                execute(db, "DROP TABLE items");
            }
        }
    }
}
