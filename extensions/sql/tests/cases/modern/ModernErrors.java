// features: sql
// source: 17
import java.sql.*;
import java.time.*;
import java.util.*;
import java.util.concurrent.Callable;
import java.util.function.*;
import table pupils [ id INTEGER, name VARCHAR, born DATE ];

class ModernErrors {
    record Pupil(String name, int age) {}
    record Dated(LocalTime born) {}
    record Key<T extends Comparable<T>>(T name) {}
    interface Work<A, R> { R apply(A argument) throws SQLException; }

    static <A, R> R with(A argument, Work<A, R> work) throws SQLException { return work.apply(argument); }

    void flow(connection db, int changed) {
        changed++;
        IntSupplier unchecked = () -> using db update { DELETE FROM pupils };  //~ error SQLException
        Callable<Integer> captures = () -> using db update { DELETE FROM pupils WHERE id = changed };  //~ error final
    }

    void lambdas(connection db) throws SQLException {
        Callable<String> mistyped = () -> using db update { DELETE FROM pupils };  //~ error `String`
        with("a", key -> using db update { DELETE FROM pupils WHERE id = key });  //~ error cannot compare
        with(1, key -> using db update { DELETE FROM pupils WHERE idd = key });  //~ error did you mean `id`
    }

    void records(connection db) throws SQLException {
        for (Pupil p : using db query { SELECT name FROM pupils }) p.name();  //~ error the query has no column `age`
        for (Pupil p : using db query { SELECT name, born AS age FROM pupils }) {}  //~ error the column for `age` is of type `DATE`
        for (Pupil p : using db query { SELECT name, id AS age, 1 AS age FROM pupils }) {}  //~ error ambiguous
        for (Dated d : using db query { SELECT born FROM pupils }) {}  //~ error does not convert to `LocalTime`
        for (Key<?> k : using db query { SELECT name FROM pupils }) {}  //~ error name a type for `T`
    }

    void rows(connection db) throws SQLException {
        for (var p : using db query { SELECT name FROM pupils }) System.out.println(p.id);  //~ error the query has no column `id`
        for (var p : using db query { SELECT nme FROM pupils }) System.out.println(p.name);  //~ error did you mean `name`
        List<row> kept;  //~ error only the variable of a loop over a query
        for (row p : using db query { SELECT name FROM pupils }) { var copy = p; }  //~ error only the variable of a loop over a query
    }

    void lists(connection db, List<String> names, Set<Thread> threads, Iterable<Integer> ids, Optional<Thread> maybe) throws SQLException {
        using db update { DELETE FROM pupils WHERE id IN (:names) };  //~ error cannot compare
        using db update { DELETE FROM pupils WHERE id IN (:threads) };  //~ error Set<Thread>
        using db update { DELETE FROM pupils WHERE id IN (:ids) };  //~ error Iterable<Integer>
        using db update { DELETE FROM pupils WHERE id = maybe };  //~ error Optional<Thread>
    }
}
