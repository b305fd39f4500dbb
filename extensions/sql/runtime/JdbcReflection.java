package ablej.runtime;

/** Reaches what a Java 1.4 class library lacks. */
public final class JdbcReflection {
    static final Object[] NO_ARGUMENTS = {};

    private JdbcReflection() {}

    /** The class of this name, or null if the library has none. */
    static Object named(String className) {
        try {
            return Class.forName(className);
        } catch (ClassNotFoundException missing) {
            return null;
        }
    }

    /** A public method, or null. The parameters are their classes' names, with spaces between. */
    static java.lang.reflect.Method method(String className, String name, String parameters) {
        try {
            return among(Class.forName(className).getMethods(), name, parameters);
        } catch (ClassNotFoundException missing) {
            return null;
        }
    }

    static java.lang.reflect.Method among(
            java.lang.reflect.Method[] methods, String name, String parameters) {
        for (int i = 0; i < methods.length; i++) {
            if (!methods[i].getName().equals(name)) continue;

            String found = "";
            for (int j = 0; j < methods[i].getParameterTypes().length; j++) {
                found += (j > 0 ? " " : "") + methods[i].getParameterTypes()[j].getName();
            }
            if (found.equals(parameters)) return methods[i];
        }
        return null;
    }

    /** Calls a method that may throw SQLException. */
    static Object invoke(java.lang.reflect.Method method, Object target, Object[] arguments)
            throws java.sql.SQLException {
        try {
            return invokeUnchecked(method, target, arguments);
        } catch (IllegalStateException failure) {
            if (failure.getCause() instanceof java.sql.SQLException) {
                throw (java.sql.SQLException) failure.getCause();
            }
            throw JdbcFailures.of(failure.getMessage(), "22000", failure.getCause());
        }
    }

    /** Any failure is an IllegalStateException. */
    static Object invokeUnchecked(
            java.lang.reflect.Method method, Object target, Object[] arguments) {
        Throwable cause;
        try {
            return method.invoke(target, arguments);
        } catch (IllegalAccessException refused) {
            cause = refused;
        } catch (java.lang.reflect.InvocationTargetException wrapper) {
            cause = wrapper.getTargetException();
        }

        RuntimeException failure = new IllegalStateException(String.valueOf(cause));
        failure.initCause(cause);
        throw failure;
    }
}
