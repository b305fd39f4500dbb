import java.math.BigDecimal;
import java.sql.*;

/** As ablej 0.1.0 translated it. */
public class Released {
    

    public static void main(String[] args) throws SQLException {
        ablej.runtime.Sql.register("java.lang.String");
        java.sql.Connection db = ablej.runtime.Sql.open(args[0]);
        Tables.create(db, "notes (id INTEGER, word VARCHAR(9), price DECIMAL(9, 2), made DATE, seen TIMESTAMP, done BOOLEAN, weight DOUBLE PRECISION)");
        String word = "it's";
        BigDecimal price = new BigDecimal("2.25");
        long one = 1;
        System.out.println(ablej.runtime.Sql.update(db, "INSERT INTO `notes` VALUES (?, ?, ?, ?, ?, ?, ?)", new ablej.runtime.SqlValue[] {ablej.runtime.SqlValue.of(one), ablej.runtime.SqlValue.of(word), ablej.runtime.SqlValue.of(price), ablej.runtime.SqlValue.date("2001-02-03"), ablej.runtime.SqlValue.timestamp("2001-02-03 04:05:06"), ablej.runtime.SqlValue.of(true), ablej.runtime.SqlValue.of(0.5)}));  //= 1
        ablej.runtime.Sql.update(db, "INSERT INTO `notes` (`id`, `word`) VALUES (2, ?)", new ablej.runtime.SqlValue[] {ablej.runtime.SqlValue.of((java.lang.String) null)});
        { ablej.runtime.SqlRows rows$1 = ablej.runtime.Sql.rows(db, "SELECT * FROM `notes` WHERE `word` = ?", new ablej.runtime.SqlValue[] {ablej.runtime.SqlValue.of(word)}, "ICNYTZD"); try { while (rows$1.next()) { ablej.runtime.SqlRow n = rows$1.row(); 
            System.out.println(n.getInt(1, "id") + n.getString(2, "word") + " " + n.getDecimal(3, "price") + " " + n.getDate(4, "made") + " " + n.getTimestamp(5, "seen") + " " + n.getBoolean(6, "done") + " " + n.getDouble(7, "weight") + " " + (n.isNull(1))); } } finally { rows$1.close(); } }
        //= 1it's 2.25 2001-02-03 2001-02-03 04:05:06.0 true 0.5 false
        { ablej.runtime.SqlRows rows$2 = ablej.runtime.Sql.rows(db, "SELECT COUNT(*) FROM `notes` WHERE CAST(`seen` AS DATE) = `made`", new ablej.runtime.SqlValue[] {}, "J"); try { while (rows$2.next()) { long count = rows$2.row().getLong(1, "count"); System.out.println(count); } } finally { rows$2.close(); } }  //= 1
        Tables.show(ablej.runtime.Sql.query(db, "SELECT `id`, `word` FROM `notes` ORDER BY `id`", new ablej.runtime.SqlValue[] {}));  //= 1:it's 2:null
    }
}
