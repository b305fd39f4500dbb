package ablej.runtime;

/** Makes UUIDs, values of java.time and arrays from what was read. A failure is an IllegalStateException. */
public final class SqlObjects {
    /** The last factory that was used. A loop asks for the same one again and again. */
    private static volatile java.lang.reflect.Method recent;

    private SqlObjects() {}

    static Object convert(SqlValue value, String className) {
        if (value.isNull) return null;
        if (value.type == SqlValue.LIST) return array((SqlValue[]) value.object, className);
        if (className.equals("java.lang.Short")) return Short.valueOf(value.toString());
        if (className.equals("java.lang.Integer")) return Integer.valueOf(value.toString());
        if (className.equals("java.util.UUID")) return make(className, "fromString", value.toString().trim());
        if (!className.startsWith("java.time.")) return value.boxed();
        if (value.object instanceof String) return make(className, "parse", value.toString().replace(' ', 'T'));
        if (className.equals("java.time.LocalDateTime")) return SqlReflection.call(value.object, "toLocalDateTime", null);
        Object instant = SqlReflection.call(value.object, "toInstant", null);
        return className.equals("java.time.Instant") ? instant : make(className, "parse", instant.toString());
    }

    private static Object make(String className, String name, String text) {
        Object[] arguments = {text};
        java.lang.reflect.Method factory = recent;
        if (factory == null || !factory.getDeclaringClass().getName().equals(className)) {
            recent = factory = SqlReflection.factory(className, name, arguments);
        }
        return SqlReflection.invoke(factory, null, arguments);
    }

    private static Object[] array(SqlValue[] elements, String className) {
        try {
            Object[] array = (Object[]) java.lang.reflect.Array.newInstance(Class.forName(className), elements.length);
            for (int i = 0; i < array.length; i++) array[i] = convert(elements[i], className);
            return array;
        } catch (ClassNotFoundException missing) {
            throw new IllegalStateException(missing.toString());
        }
    }
}
