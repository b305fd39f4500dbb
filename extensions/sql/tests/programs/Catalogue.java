import java.sql.*;
import java.util.*;

/** Prints each column of a database: its schema, table, name and type. H2 and Derby first run `script.sql`. */
public class Catalogue extends Tables {
    public static void main(String[] args) throws Exception {
        Connection c = DriverManager.getConnection(args[0]);
        if (is(c, "H2")) run(c, "RUNSCRIPT FROM 'script.sql'");
        if (is(c, "Derby"))
            for (Scanner script = new Scanner(new java.io.File("script.sql")).useDelimiter(";\\s*"); script.hasNext();) run(c, script.next());
        ResultSet tables = c.getMetaData().getTables(is(c, "MariaDB") ? c.getCatalog() : null, null, "%", null);
        while (tables.next()) {
            String schema = tables.getString("TABLE_SCHEM"), table = tables.getString("TABLE_NAME"), kind = "" + tables.getString("TABLE_TYPE");
            if (!kind.matches("(BASE |PARTITIONED )?TABLE|(MATERIALIZED )?VIEW") || "INFORMATION_SCHEMA".equals(schema)) continue;
            String name = (schema == null ? "" : quoted(c, schema) + ".") + quoted(c, table), prefix = (schema == null ? "" : schema) + "\t" + table + "\t";
            if (is(c, "SQLite")) {
                ResultSet columns = c.createStatement().executeQuery("PRAGMA table_info(" + name + ")");
                while (columns.next()) System.out.println(prefix + columns.getString("name") + "\t" + columns.getString("type"));
            } else {
                ResultSetMetaData columns = c.prepareStatement("SELECT * FROM " + name).getMetaData();
                for (int i = 1; i <= columns.getColumnCount(); i++)
                    System.out.println(prefix + columns.getColumnLabel(i) + "\t" + typeName(c, columns, i));
            }
        }
    }

    static String typeName(Connection c, ResultSetMetaData columns, int i) throws SQLException {
        if (columns.getColumnType(i) == Types.BIT) return "BOOLEAN";
        boolean isEnum = is(c, "PostgreSQL") && columns.getColumnType(i) == Types.VARCHAR;
        return isEnum ? "VARCHAR" : columns.getColumnTypeName(i);
    }
}
