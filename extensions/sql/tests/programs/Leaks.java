import java.lang.reflect.*;
import java.sql.*;
import java.util.*;
import table numbers [ n INTEGER ];

/** Leaves queries in every way, and asks the real driver whether each statement was closed. */
public class Leaks implements InvocationHandler {
    final Connection real;
    final connection db = (Connection) Proxy.newProxyInstance(getClass().getClassLoader(), new Class[] {Connection.class}, this);
    final List unchecked = new ArrayList();
    int prepared, open;

    Leaks(String url) throws SQLException { real = DriverManager.getConnection(url); }

    public Object invoke(Object proxy, Method method, Object[] arguments) throws Throwable {
        Object result = method.invoke(real, arguments);
        if (result instanceof PreparedStatement) unchecked.add(result);
        return result;
    }

    int leave(int way) throws SQLException {
        switch (way) {
            case 0:
                for (int n : using db query { SELECT n FROM numbers WHERE n > 0 }) way += n;
                break;
            case 1:
                for (row r : using db query { SELECT n FROM numbers }) break;
                break;
            case 2:
                for (int n : using db query { SELECT n FROM numbers WHERE n > 0 }) return n;
                break;
            case 3:
                for (row r : using db query { SELECT n FROM numbers }) throw new SQLException("from the body");
                break;
            case 4:
                for (int n : using db query { SELECT n FROM numbers WHERE n IS NULL }) way += n;
                break;
            case 5:
                outer: for (int i = 0; i < 1; i++) for (row r : using db query { SELECT n FROM numbers }) continue outer;
                break;
            case 6:
                using db query { SELECT n FROM numbers }.close();
                break;
            default:
                using db update { DELETE FROM numbers WHERE n = way };
        }
        return way;
    }

    void count() throws SQLException {
        for (Statement statement : unchecked) if (!statement.isClosed()) open++;
        prepared += unchecked.size();
        unchecked.clear();
    }

    void run() throws SQLException {
        real.createStatement().execute("CREATE TABLE numbers (n INTEGER UNIQUE)");
        real.createStatement().execute("INSERT INTO numbers VALUES (1), (2), (NULL)");
        int thrown = 0;
        for (int i = 0; i < 800; i++) {
            try {
                leave(i % 8);
            } catch (SQLException expected) {
                thrown++;
            }
            count();
        }
        System.out.println(prepared + " prepared, " + thrown + " thrown, " + open + " open");  //= 800 prepared, 200 thrown, 0 open

        try {
            using db update { INSERT INTO numbers VALUES (1) };
        } catch (SQLException refused) {
            count();
            System.out.println(prepared + " prepared, " + open + " open");  //= 801 prepared, 0 open
        }
        ResultSet kept = using db query { SELECT n FROM numbers };
        count();
        System.out.println(open + " open");  //= 1 open
    }

    public static void main(String[] args) throws SQLException { new Leaks(args[0]).run(); }
}
