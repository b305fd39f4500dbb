// features: sql
// source: 25
// jars: h2
// javac: -Xlint:all,-path -Werror
import module java.base;
import module java.sql;
import table marks [ pupil VARCHAR, score INTEGER ];

sealed interface Filter {}
record Above(int least) implements Filter {}
record Among(Set<String> names) implements Filter {}
record Mark(String pupil, int score) {}

connection db;

int remove(Filter filter) throws SQLException {
    return switch (filter) {
        case Above(var least) when least > 0 -> using db update { DELETE FROM marks WHERE score > least };
        case Above _ -> 0;
        case Among(var names) -> using db update { DELETE FROM marks WHERE pupil IN (:names) };
    };
}

void main() throws SQLException {
    db = "jdbc:h2:mem:compact";
    db.createStatement().execute("CREATE TABLE marks (pupil VARCHAR(9), score INTEGER)");
    using db update { INSERT INTO marks VALUES ('a', 1), ('b', 2), ('c', 3) };
    IO.println(remove(new Above(2)) + " " + remove(new Among(Set.of("a", "z"))));  //= 1 1
    for (row _ : using db query { SELECT * FROM marks }) IO.println("one");  //= one
    for (Mark m : using db query { SELECT * FROM marks }) IO.println(m);  //= Mark[pupil=b, score=2]
}
