import java.sql.*;
import java.util.*;

/** What the programs share: tables that each database can create, and rows as a line of text. */
class Tables {
    /** MySQL counts as MariaDB. */
    static boolean is(Connection c, String product) throws SQLException {
        return c.getMetaData().getDatabaseProductName().replaceAll("MySQL", "MariaDB").indexOf(product) >= 0;
    }

    static boolean isMySql(Connection c) throws SQLException {
        return is(c, "MariaDB") && c.getMetaData().getDatabaseProductVersion().indexOf("MariaDB") < 0;
    }

    /** Runs each statement of a file beside the programs. */
    static void load(Connection c, String file) throws Exception {
        Scanner script = new Scanner(new java.io.File(System.getProperty("programs"), file));
        for (script.useDelimiter(";\\s*"); script.hasNext();) run(c, script.next());
    }

    static String quoted(Connection c, String name) throws SQLException {
        return is(c, "MariaDB") ? "`" + name + "`" : "\"" + name + "\"";
    }

    static String folded(Connection c, String name) throws SQLException {
        return quoted(c, is(c, "PostgreSQL") ? name : name.toUpperCase());
    }

    static void create(Connection c, String table) throws SQLException {
        if (is(c, "MariaDB")) table = table.replaceAll("TIMESTAMP", "DATETIME(6)");
        if (is(c, "PostgreSQL")) table = table.replaceAll("BLOB", "BYTEA");
        if (isMySql(c) || is(c, "Derby") || is(c, "SQLite")) table = table.replaceAll("UUID", "CHAR(36)");
        run(c, "CREATE TABLE " + table);
    }

    static void run(Connection c, String text) throws SQLException {
        Statement statement = c.createStatement();
        statement.execute(text);
        statement.close();
    }

    static void show(ResultSet results) throws SQLException {
        StringBuffer all = new StringBuffer();
        while (results.next())
            for (int i = 1; i <= results.getMetaData().getColumnCount(); i++)
                all.append(i > 1 ? ":" : " ").append(results.getString(i));
        results.close();
        System.out.println(all.length() == 0 ? "none" : all.toString().trim());
    }
}
