package ablej.runtime;

/**
 * A ResultSet that closes its statement. It is a proxy because every version of JDBC adds methods to the interface,
 * and closeOnCompletion came only with Java 7.
 */
public final class SqlResults implements java.lang.reflect.InvocationHandler {
    private final SqlRows rows;

    private SqlResults(SqlRows rows) { this.rows = rows; }

    static java.sql.ResultSet over(SqlRows rows) {
        Class[] interfaces = {java.sql.ResultSet.class};
        SqlResults handler = new SqlResults(rows);
        return (java.sql.ResultSet) java.lang.reflect.Proxy.newProxyInstance(handler.getClass().getClassLoader(), interfaces, handler);
    }

    public Object invoke(Object proxy, java.lang.reflect.Method method, Object[] arguments) throws Throwable {
        String name = method.getName();
        if (name.equals("close")) {
            rows.close();
            return null;
        }
        if (name.equals("equals")) return proxy == arguments[0] ? Boolean.TRUE : Boolean.FALSE;
        if (name.equals("getDate") && arguments.length == 1) return rows.dialect.getDate(rows.results, column(arguments[0]));
        if (name.equals("getTimestamp") && arguments.length == 1) return rows.dialect.getTimestamp(rows.results, column(arguments[0]));
        try {
            return method.invoke(rows.results, arguments);
        } catch (java.lang.reflect.InvocationTargetException wrapper) {
            throw wrapper.getTargetException();
        }
    }

    private int column(Object numberOrLabel) throws java.sql.SQLException {
        return numberOrLabel instanceof Integer ? ((Integer) numberOrLabel).intValue() : rows.results.findColumn((String) numberOrLabel);
    }
}
