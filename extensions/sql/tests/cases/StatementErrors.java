// features: sql
import java.sql.*;
import table pupils [ id INTEGER, name VARCHAR, age INTEGER, born DATE, "group" VARCHAR ];
import table rooms [ id INTEGER, seats INTEGER ];

class StatementErrors {
    Connection c;
    ResultSet r;

    void names(int[] ids, String name, int limit) throws SQLException {
        r = using c query { SELECT NMAE FROM pupils };                               //~ error did you mean `name`
        r = using c query { SELECT id FROM pupils WHERE age > limt };                //~ error did you mean `limit`
        r = using c query { SELECT anything, p.thing FROM pupil p };                 //~ error did you mean `pupils`
        r = using c query { SELECT p.seats FROM pupils p, rooms };                   //~ error `p` has no column `seats`
        r = using c query { SELECT p."*" FROM pupils p };                            //~ error `p` has no column
        r = using c query { SELECT pupils.id FROM pupils p };                        //~ error goes by its alias
        r = using c query { SELECT id FROM pupils WHERE age = ids.length };          //~ error `:(ids.length)`
        r = using c query { SELECT id FROM pupils WHERE name = "Ada" };              //~ error single quotes
        r = using c query { SELECT group, id FROM pupils };                          //~ error did you mean `"group"`
        r = using c query { SELECT id FROM pupils JOIN rooms ON age = seats };       //~ error `pupils.id` or `rooms.id`
        r = using c query { SELECT 1 FROM rooms, rooms };                            //~ error names two tables
        r = using c query { SELECT age + 1 AS later FROM pupils WHERE later > 1 };   //~ error repeat its expression
        r = using c query { SELECT 1 FROM pupils, (SELECT age FROM rooms) t };       //~ error no column or variable `age`
        r = using c query { SELECT 1 FROM pupils, rooms a JOIN rooms b ON age = 1 }; //~ error no column or variable `age`
        r = using c query { SELECT id FROM pupils WHERE age = :missing };            //~ error missing
        r = using c query { SELECT id FROM pupils
                            WHERE agee > 1 };                                        //~ error did you mean `age`
    }

    void types(int[] ids, Object any) throws SQLException {
        r = using c query { SELECT id FROM pupils WHERE name = age };                //~ error `name`, which is `VARCHAR`, with `age`
        r = using c query { SELECT name + "group" FROM pupils };                     //~ error expected a number
        r = using c query { SELECT id FROM pupils WHERE age LIKE 'a%' };             //~ error expected text
        r = using c query { SELECT id FROM pupils WHERE age AND TRUE };              //~ error expected a condition
        r = using c query { SELECT id FROM pupils WHERE id IN (1, 'two') };          //~ error cannot compare
        r = using c query { SELECT id FROM pupils WHERE id = ids };                  //~ error `int[]` cannot be passed
        r = using c query { SELECT id FROM pupils WHERE id = ids[0] };               //~ error `:(ids[0])`
        r = using c query { SELECT id FROM pupils WHERE id = any };                  //~ error `Object` cannot be passed
        r = using c query { SELECT id FROM pupils WHERE born > '2001-02-29' };       //~ error is not a `DATE`
        r = using c query { SELECT CASE WHEN age > 1 THEN 1 ELSE 'a' END FROM pupils };  //~ error the value before it
        r = using c query { SELECT CAST(born AS INTEGER) FROM pupils };              //~ error cannot be cast
        r = using c query { SELECT (SELECT * FROM rooms) FROM pupils };              //~ error one column, not 2
        r = using c query { SELECT id FROM rooms UNION SELECT name FROM pupils };    //~ error column 1 is `VARCHAR` here
        r = using c query { SELECT id FROM rooms UNION SELECT * FROM rooms };        //~ error gives 2 columns
        r = using c query { SELECT PHONETIC(name) FROM pupils };                     //~ error CAST(
        r = using c query { SELECT SOUNDEX(name) FROM pupils };                      //~ error needs `dialect mysql` or `h2`
        r = using c query { SELECT CAST(SOUNDEX(nam) AS CHAR(4)) FROM pupils };      //~ error `nam`
        r = using c query { SELECT UPPER(name, 1) FROM pupils };                     //~ error takes 1 argument
        r = using c query { SELECT SUM(*) FROM pupils };                             //~ error no `*`
        r = using any query { SELECT id FROM pupils };                               //~ error found `Object`
    }

    void groups(String column) throws SQLException {
        r = using c query { SELECT age, name FROM pupils GROUP BY age };             //~ error `name` must be in `GROUP BY`
        r = using c query { SELECT age FROM pupils GROUP BY age + 1 };               //~ error `age` must be
        r = using c query { SELECT * FROM rooms GROUP BY id };                       //~ error `seats` must be
        r = using c query { SELECT MAX(id) FROM pupils HAVING age > 1 };             //~ error `age` must be
        r = using c query { SELECT MAX(id) FROM pupils ORDER BY name };              //~ error `name` must be
        r = using c query { SELECT (SELECT MAX(seats) FROM rooms WHERE seats > age) FROM pupils GROUP BY id };  //~ error `age` must be
        r = using c query { SELECT (SELECT MAX(seats) FROM rooms WHERE seats > age) FROM pupils GROUP BY age };
        r = using c query { SELECT (p.age + 1) * 2, UPPER(name) FROM pupils p GROUP BY AGE + 1, name };
        r = using c query { SELECT id FROM pupils WHERE COUNT(*) > 1 };              //~ error cannot stand in `WHERE`
        r = using c query { SELECT MAX(COUNT(*)) FROM pupils };                      //~ error another aggregate
        r = using c query { SELECT id FROM pupils ORDER BY 2 };                      //~ error no column `2`
        r = using c query { SELECT id FROM pupils ORDER BY column };                 //~ error cannot name a column
        r = using c query { SELECT DISTINCT id FROM pupils ORDER BY age };           //~ error must be selected
    }

    void joinsAndWindows(String[] names) throws SQLException {
        r = using c query { SELECT 1 FROM rooms JOIN pupils USING (age) };           //~ error the left side of the join has no column `age`
        r = using c query { SELECT a FROM (SELECT * FROM rooms) t (a) };             //~ error lists 1 column, and has 2
        r = using c query { WITH t AS (SELECT 1), t AS (SELECT 2) SELECT 3 };        //~ error names two parts
        r = using c query { WITH t AS (SELECT * FROM t) SELECT 1 };                  //~ error no table `t`
        r = using c query { WITH RECURSIVE t (n) AS (SELECT 1 UNION SELECT 'a' FROM t) SELECT n FROM t };  //~ error column 1 is `VARCHAR` here
        r = using c query { SELECT LAG(id) FROM rooms };                             //~ error needs `OVER
        r = using c query { SELECT SUM(id) OVER wide FROM rooms };                   //~ error no window is called `wide`
        r = using c query { SELECT SUM(RANK() OVER (ORDER BY id)) FROM rooms };      //~ error cannot stand in an aggregate
        r = using c query { SELECT RANK() OVER (ORDER BY seats) FROM rooms GROUP BY id };  //~ error `seats` must be
        r = using c query { SELECT COUNT(*) AS n FROM rooms GROUP BY n };            //~ error cannot stand in `GROUP BY`
        r = using c query { SELECT id FROM rooms GROUP BY 2 };                       //~ error no column `2`
        r = using c query { SELECT id FROM rooms WHERE id IN (:names) };             //~ error cannot compare
        r = using c query { SELECT id FROM rooms WHERE (id, seats) = (1, 2, 3) };    //~ error expected 2 values
        r = using c query { SELECT age + INTERVAL '1' DAY FROM pupils };             //~ error expected a number
        r = using c query { SELECT EXTRACT(EON FROM born) FROM pupils };             //~ error the field `EON`
    }

    void updates(int seats) throws SQLException {
        using c update { INSERT INTO rooms VALUES (1, 2), (3) };                     //~ error 1 value for 2 columns
        using c update { INSERT INTO rooms (id, seat) VALUES (1, 2) };               //~ error did you mean `seats`
        using c update { INSERT INTO rooms (id, ID) VALUES (1, 2) };                 //~ error a value twice
        using c update { INSERT INTO rooms SELECT id, name FROM pupils };            //~ error the column `seats` is `INTEGER`
        using c update { UPDATE rooms SET seats = 'many' };                          //~ error `'many'` is `VARCHAR`
        using c update { UPDATE rooms SET seats = seats };                           //~ warning `:seats`
        using c update { DELETE FROM rooms WHERE seats = seats };                    //~ warning `:seats`
        using c update { DELETE FROM rooms WHERE seats <> NULL };                    //~ warning IS NOT NULL
    }

    void syntax() throws SQLException {
        r = using c query { };                                                       //~ error expected `SELECT`
        r = using c query { SELECT id, FROM rooms };                                 //~ error expected an expression, found `FROM`
        r = using c query { SELECT id FROM rooms WHERE };                            //~ error the SQL ends
        r = using c query { SELECT id FROM rooms WHERE id == 1 };                    //~ error compares with `=`
        r = using c query { SELECT id FROM rooms WHERE id = ? };                     //~ error `:name`
        r = using c query { SELECT id FROM rooms WHERE id = 1L };                    //~ error not a number
        r = using c query { SELECT id FROM pupils WHERE name = 'open };              //~ error no closing quote
        r = using c query { SELECT id FROM rooms; DELETE FROM rooms };               //~ error the end of the statement
        r = using c query { SELECT id::text FROM rooms };                            //~ error `::` needs `dialect postgresql`
        r = using c query { DELETE FROM rooms RETURNING id };                        //~ error `RETURNING` needs `dialect
        r = using c query { SELECT INTERVAL '1.5' DAY FROM rooms };                  //~ error not a whole number
        r = using c query { SELECT COUNT(*) AS n FROM rooms GROUP BY n + 1 };        //~ error `n` is an aggregate
        r = using c query { DELETE FROM rooms };                                     //~ error write `update`
        using c update { SELECT id FROM rooms };                                     //~ error write `query`
        using c update { DROP TABLE rooms };                                         //~ error through JDBC
    }
}
