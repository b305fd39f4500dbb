package ablej.runtime;

/**
 * A ResultSet that closes its statement. It is a proxy because every version of JDBC adds methods
 * to the interface, and closeOnCompletion came only with Java 7.
 */
public final class JdbcResults implements java.lang.reflect.InvocationHandler {
    /**
     * Gives an array of classes without naming its type, which is a raw one to a newer compiler.
     */
    private interface Results extends java.sql.ResultSet {}

    private final JdbcStatement statement;
    /** Whether the last row was passed, and a borrowed connection given back. */
    private boolean isExhausted;

    private JdbcResults(JdbcStatement statement) { this.statement = statement; }

    static java.sql.ResultSet over(JdbcStatement statement) {
        JdbcResults handler = new JdbcResults(statement);
        ClassLoader loader = handler.getClass().getClassLoader();
        Object proxy = java.lang.reflect.Proxy.newProxyInstance(
                loader, Results.class.getInterfaces(), handler);
        return (java.sql.ResultSet) proxy;
    }

    public Object invoke(Object proxy, java.lang.reflect.Method method, Object[] arguments)
            throws Throwable {
        String name = method.getName();
        if (name.equals("next")) return Boolean.valueOf(next());
        if (name.equals("equals")) return Boolean.valueOf(proxy == arguments[0]);
        if (name.equals("close")) {
            statement.close();
            return null;
        }

        if (arguments != null && arguments.length == 1) {
            if (name.equals("getDate")) return time(arguments[0], JdbcValue.DATE);
            if (name.equals("getTime")) return time(arguments[0], JdbcValue.TIME);
            if (name.equals("getTimestamp")) return time(arguments[0], JdbcValue.TIMESTAMP);
        }

        try {
            return method.invoke(statement.results, arguments);
        } catch (java.lang.reflect.InvocationTargetException wrapper) {
            throw wrapper.getTargetException();
        }
    }

    private boolean next() throws java.sql.SQLException {
        if (isExhausted) return false;
        if (statement.results.next()) return true;

        isExhausted = statement.link.borrows();
        if (isExhausted) statement.close();
        return false;
    }

    private Object time(Object numberOrLabel, char type) throws java.sql.SQLException {
        int column = numberOrLabel instanceof Integer
                ? ((Integer) numberOrLabel).intValue()
                : statement.results.findColumn((String) numberOrLabel);
        return JdbcColumns.time(statement.results, column, type, statement.dialect);
    }
}
