import java.lang.reflect.*;
import java.sql.*;
import java.util.*;
import java.util.stream.Stream;
import javax.sql.DataSource;
import table numbers [ n INTEGER ];

/** Runs each construct again and again, failing its first call to the driver, then its second, and so on. */
public class Failures extends Tables {
    interface Action { void run(DataSource source) throws Exception; }

    static class Injected extends SQLException {}

    final Connection real;
    final List<Statement> statements = new ArrayList<>();
    int callsLeft, borrowed;
    String failing = "";

    Failures(Connection real) { this.real = real; }

    <T> T watched(Class<T> type, Object target) {
        InvocationHandler handler = (proxy, method, arguments) -> {
            boolean mayFail = List.of(method.getExceptionTypes()).contains(SQLException.class) && !method.getName().equals("unwrap");
            boolean isClose = method.getName().equals("close");
            boolean fails = mayFail && (callsLeft-- == 0 || failing.equals(type.getSimpleName() + "." + method.getName()));

            // What fails to close is closed all the same, as drivers do.
            if (fails && !isClose) throw new Injected();
            Object result = forward(type, target, method, arguments);
            if (fails) throw new Injected();
            return result;
        };
        return type.cast(Proxy.newProxyInstance(getClass().getClassLoader(), new Class<?>[] {type}, handler));
    }

    Object forward(Class<?> type, Object target, Method method, Object[] arguments) throws Throwable {
        if (type == DataSource.class) {
            borrowed++;
            return watched(Connection.class, real);
        }
        if (type == Connection.class && method.getName().equals("close")) return borrowed--;

        try {
            Object result = method.invoke(target, arguments);
            if (result instanceof Statement statement) statements.add(statement);
            Class<?> kind = method.getReturnType();
            return result instanceof Statement || result instanceof ResultSet ? watched(kind, result) : result;
        } catch (InvocationTargetException wrapper) {
            throw wrapper.getCause();
        }
    }

    /** Says what went wrong for any one failure: that it was lost, or that something stayed open. */
    String survive(Action action) throws Exception {
        for (int failure = 0; ; failure++) {
            callsLeft = failure;
            boolean isThrown = false;
            try {
                action.run(watched(DataSource.class, null));
            } catch (Injected expected) {
                isThrown = true;
            } catch (IllegalStateException fromStream) {
                isThrown = fromStream.getCause() instanceof Injected;
            }

            if (borrowed != 0) return "call " + failure + " leaks the connection";
            for (Statement statement : statements) if (!statement.isClosed()) return "call " + failure + " leaks a statement";
            statements.clear();
            if (!real.getAutoCommit()) real.setAutoCommit(true);

            if (callsLeft >= 0) return failure > 3 && !isThrown ? "sound" : "not tried";
            if (!isThrown) return "call " + failure + " fails in silence";
        }
    }

    static int first(connection db) throws SQLException {
        for (int n : using db query { SELECT n FROM numbers }) return n;
        return 0;
    }

    void run() throws Exception {
        create(real, "numbers (n INTEGER)");
        using real update { INSERT INTO numbers VALUES (1), (2) };
        List<Action> actions = List.of(
            source -> { using source update { DELETE FROM numbers WHERE n / 2 > 9 }; },
            source -> { using source update { DELETE FROM numbers WHERE n = :each } for (int each : List.of(8, 9)); },
            source -> { List<Integer> all = using source query { SELECT n FROM numbers }; },
            source -> { long count = using source query { SELECT COUNT(*) FROM numbers }; },
            source -> { Optional<Integer> one = using source query { SELECT n FROM numbers WHERE n = 1 }; },
            source -> { try (Stream<Integer> all = using source query { SELECT n FROM numbers }) { all.findFirst(); } },
            source -> { try (ResultSet results = using source query { SELECT n FROM numbers }) { results.next(); } },
            source -> { for (row r : using source query { SELECT n FROM numbers }) continue; },
            source -> { try (connection db = source.getConnection()) { first(db); } },
            source -> { transaction (connection c = source) { using c update { UPDATE numbers SET n = n + 0 }; first(c); } });
        Set<String> verdicts = new TreeSet<>();
        for (int i = 0; i < actions.size(); i++) {
            String verdict = survive(actions.get(i));
            verdicts.add(verdict.equals("sound") ? verdict : "action " + i + ": " + verdict);
        }
        System.out.println(verdicts);  //= [sound]

        callsLeft = -1;
        connection db = watched(Connection.class, real);
        failing = "PreparedStatement.close";
        try {
            for (int n : using db query { SELECT n FROM numbers }) throw new java.io.IOException("from the body");
        } catch (java.io.IOException kept) {
            System.out.println(kept.getMessage() + " " + kept.getSuppressed().length);  //= from the body 1
        }

        failing = "Connection.commit";
        try {
            transaction (connection c = db) { using c update { DELETE FROM numbers }; }
        } catch (Injected expected) {
            show(using real query { SELECT COUNT(*) FROM numbers });  //= 2
            System.out.println(real.getAutoCommit());  //= true
        }
    }

    public static void main(String[] args) throws Exception { new Failures(DriverManager.getConnection(args[0])).run(); }
}
