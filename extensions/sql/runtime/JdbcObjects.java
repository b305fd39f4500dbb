package ablej.runtime;

/** Converts to and from the classes that Java 1.4 lacks: enums, records, optionals and UUIDs. */
public final class JdbcObjects {
    private static final java.lang.reflect.Method ENUM_NAME =
            JdbcReflection.method("java.lang.Enum", "name", "");
    private static final java.lang.reflect.Method ENUM_CONSTANTS =
            JdbcReflection.method("java.lang.Class", "getEnumConstants", "");
    private static final java.lang.reflect.Method OR_ELSE =
            JdbcReflection.method("java.util.Optional", "orElse", "java.lang.Object");
    private static final java.lang.reflect.Method UUID_FROM_STRING =
            JdbcReflection.method("java.util.UUID", "fromString", "java.lang.String");
    private static final java.lang.reflect.Method RECORD_COMPONENTS =
            JdbcReflection.method("java.lang.Class", "getRecordComponents", "");
    private static final java.lang.reflect.Method ACCESSOR =
            JdbcReflection.method("java.lang.reflect.RecordComponent", "getAccessor", "");
    private static final Object RECORD = JdbcReflection.named("java.lang.Record");

    /** The accessors of the records that were bound lately, by a hash of their classes. */
    private static final java.lang.reflect.Method[] ACCESSORS = new java.lang.reflect.Method[64];

    private JdbcObjects() {}

    /** What an Optional or a record of one component holds, through any number of them. */
    static Object unwrapped(Object value) throws java.sql.SQLException {
        while (value != null) {
            java.lang.reflect.Method accessor = accessor(value);
            if (accessor != null) {
                value = JdbcReflection.invoke(accessor, value, JdbcReflection.NO_ARGUMENTS);
            } else if (OR_ELSE != null && OR_ELSE.getDeclaringClass() == value.getClass()) {
                value = JdbcReflection.invoke(OR_ELSE, value, new Object[] {null});
            } else {
                break;
            }
        }
        return value;
    }

    /** That of a record's only component, or null. */
    private static java.lang.reflect.Method accessor(Object value) throws java.sql.SQLException {
        if (RECORD == null || value.getClass().getSuperclass() != RECORD) return null;

        int slot = value.getClass().hashCode() & (ACCESSORS.length - 1);
        synchronized (ACCESSORS) {
            java.lang.reflect.Method known = ACCESSORS[slot];
            if (known != null && known.getDeclaringClass() == value.getClass()) return known;
        }

        Object[] none = JdbcReflection.NO_ARGUMENTS;
        Object[] components =
                (Object[]) JdbcReflection.invoke(RECORD_COMPONENTS, value.getClass(), none);
        if (components.length != 1) return null;

        java.lang.reflect.Method accessor =
                (java.lang.reflect.Method) JdbcReflection.invoke(ACCESSOR, components[0], none);
        try {
            accessor.setAccessible(true);
        } catch (RuntimeException closed) {
            String message = "cannot bind a " + value.getClass().getName()
                    + ": its module must export or open its package to ablej.runtime";
            throw JdbcFailures.of(message, "22018", closed);
        }

        synchronized (ACCESSORS) {
            ACCESSORS[slot] = accessor;
        }
        return accessor;
    }

    /** The value with the type that its class has in SQL, or null if it has none. */
    static JdbcValue byClass(Object value) throws java.sql.SQLException {
        if (value instanceof String || value instanceof Character) {
            return JdbcValue.of(value.toString());
        }
        if (value instanceof Boolean) return JdbcValue.of((Boolean) value);
        if (value instanceof Long) return JdbcValue.of((Long) value);
        if (value instanceof Integer || value instanceof Short || value instanceof Byte) {
            return JdbcValue.of(((Number) value).intValue());
        }
        if (value instanceof Double || value instanceof Float) {
            return JdbcValue.of(((Number) value).doubleValue());
        }

        if (value instanceof java.math.BigDecimal) {
            return JdbcValue.of((java.math.BigDecimal) value);
        }
        if (value instanceof java.math.BigInteger) {
            return JdbcValue.of((java.math.BigInteger) value);
        }
        if (value instanceof java.sql.Date) return JdbcValue.of((java.sql.Date) value);
        if (value instanceof java.sql.Time) return JdbcValue.of((java.sql.Time) value);
        if (value instanceof java.util.Date) return JdbcValue.of((java.util.Date) value);
        if (value instanceof byte[]) return JdbcValue.of((byte[]) value);

        if (ENUM_NAME != null && ENUM_NAME.getDeclaringClass().isInstance(value)) {
            return JdbcValue.of(nameOf(value));
        }
        if (UUID_FROM_STRING != null && UUID_FROM_STRING.getDeclaringClass() == value.getClass()) {
            return new JdbcValue(JdbcValue.UUID, value.toString());
        }
        return JdbcTimes.ofJavaTime(value);
    }

    static String nameOf(Object constant) throws java.sql.SQLException {
        return (String) JdbcReflection.invoke(ENUM_NAME, constant, JdbcReflection.NO_ARGUMENTS);
    }

    static Object[] constantsOf(Object enumClass) throws java.sql.SQLException {
        return (Object[]) JdbcReflection.invoke(
                ENUM_CONSTANTS, enumClass, JdbcReflection.NO_ARGUMENTS);
    }

    static Object uuid(String text) throws java.sql.SQLException {
        return JdbcReflection.invoke(UUID_FROM_STRING, null, new Object[] {text.trim()});
    }
}
