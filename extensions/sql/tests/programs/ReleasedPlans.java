import java.sql.*;

/** What the release with plans of version 2 made of a few statements. It must never be translated anew. */
public class ReleasedPlans extends Tables {
    
    public static void main(String[] args) throws SQLException {
        java.sql.Connection db = ablej.runtime.Sql.open(args[0]);
        create(db, "t (n INTEGER, word VARCHAR(9), made DATE)");
        int[] wanted = {1, 3};
        java.time.LocalDate day = java.time.LocalDate.of(2001, 2, 3);
        System.out.println(ablej.runtime.SqlPlan.update(db, "2{@PMHDSO}INSERT INTO `t` (`n`, `word`, `made`) VALUES (1, {v0}, {v1}), (2, \'two\', NULL)", new ablej.runtime.SqlValue[] {ablej.runtime.SqlValue.of("one"), ablej.runtime.SqlValue.any(day, "Y")}));  //= 2
        { ablej.runtime.SqlRows rows$1 = ablej.runtime.SqlPlan.rows(db, "2{@PMHDO}SELECT `t`.`n`, `t`.`word`, `t`.`made` FROM `t` WHERE {?0}1 = 0{:}`t`.`n` IN ({v0}){.}{@S}SELECT `t`.`n` AS `n`, `t`.`word` AS `word`, CASE WHEN TYPEOF(`t`.`made`) = \'integer\' THEN STRFTIME(\'%Y-%m-%d\', `t`.`made` / 1000.0, \'unixepoch\', \'localtime\') ELSE COALESCE(STRFTIME(\'%Y-%m-%d\', `t`.`made`), CASE WHEN `t`.`made` IS NOT NULL THEN JSON_EXTRACT(\'0\', \'not a date or a time\') END) END AS `made` FROM `t` WHERE {?0}1 = 0{:}`t`.`n` IN ({v0}){.}", new ablej.runtime.SqlValue[] {ablej.runtime.SqlValue.list(wanted, "I")}, "ICY"); try { while (rows$1.next()) { ablej.runtime.SqlRow r = rows$1.row(); 
            System.out.println(r.getInt(1, "n") + " " + r.getString(2, "word") + " " + r.getDate(3, "made") + " " + (r.isNull(1))); } rows$1.close(); } finally { rows$1.abandon(); } }  //= 1 one 2001-02-03 false
        { ablej.runtime.SqlRows rows$2 = ablej.runtime.SqlPlan.rows(db, "2{@PMHDO}SELECT `t`.`made` FROM `t` WHERE `t`.`n` = 1{@S}SELECT CASE WHEN TYPEOF(`t`.`made`) = \'integer\' THEN STRFTIME(\'%Y-%m-%d\', `t`.`made` / 1000.0, \'unixepoch\', \'localtime\') ELSE COALESCE(STRFTIME(\'%Y-%m-%d\', `t`.`made`), CASE WHEN `t`.`made` IS NOT NULL THEN JSON_EXTRACT(\'0\', \'not a date or a time\') END) END AS `made` FROM `t` WHERE `t`.`n` = 1", new ablej.runtime.SqlValue[] {}, "y"); try { while (rows$2.next()) { java.time.LocalDate made = (java.time.LocalDate) rows$2.row().getObject(1, "made", "java.time.LocalDate"); System.out.println(made); } rows$2.close(); } finally { rows$2.abandon(); } }  //= 2001-02-03
        show(ablej.runtime.SqlPlan.query(db, "2{@PHO}SELECT `t`.`word` FROM `t` ORDER BY `t`.`n` FETCH FIRST {c0} ROWS ONLY{@M}SELECT `t`.`word` FROM `t` ORDER BY `t`.`n` LIMIT {c0}{@D}SELECT `t`.`word` FROM `t` ORDER BY `t`.`n`{?0} OFFSET 9223372036854775807 ROWS{:} FETCH FIRST {c0} ROWS ONLY{.}{@S}SELECT `t`.`word` AS `word` FROM `t` ORDER BY `t`.`n` LIMIT {c0}", new ablej.runtime.SqlValue[] {ablej.runtime.SqlValue.of(1)}));  //= one
    }
}
