package ablej.runtime;

/**
 * A ResultSet that closes its statement. It is a proxy because every version of JDBC adds methods to the interface,
 * and closeOnCompletion came only with Java 7.
 */
public final class SqlResults implements java.lang.reflect.InvocationHandler {
    /** Gives an array of classes without naming its type, which is a raw one to a newer compiler. */
    private interface Results extends java.sql.ResultSet {}

    private final SqlRows rows;

    private SqlResults(SqlRows rows) { this.rows = rows; }

    static java.sql.ResultSet over(SqlRows rows) {
        SqlResults handler = new SqlResults(rows);
        ClassLoader loader = handler.getClass().getClassLoader();
        return (java.sql.ResultSet) java.lang.reflect.Proxy.newProxyInstance(loader, Results.class.getInterfaces(), handler);
    }

    public Object invoke(Object proxy, java.lang.reflect.Method method, Object[] arguments) throws Throwable {
        String name = method.getName();
        if (name.equals("close")) {
            rows.close();
            return null;
        }
        if (name.equals("equals")) return proxy == arguments[0] ? Boolean.TRUE : Boolean.FALSE;
        char type = name.equals("getDate") ? SqlValue.DATE : name.equals("getTime") ? SqlValue.TIME : SqlValue.TIMESTAMP;
        if ((type != SqlValue.TIMESTAMP || name.equals("getTimestamp")) && arguments.length == 1) {
            return rows.dialect.time(rows.results, column(arguments[0]), type);
        }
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
