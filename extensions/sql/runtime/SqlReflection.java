package ablej.runtime;

/** Reaches what a Java 1.4 class library lacks. A failure is an IllegalStateException. */
public final class SqlReflection {
    private SqlReflection() {}

    static boolean has(Object target, String name) {
        java.lang.reflect.Method[] methods = target.getClass().getMethods();
        for (int i = 0; i < methods.length; i++) if (methods[i].getName().equals(name)) return true;
        return false;
    }

    /** With a null argument, the method has no parameter. */
    static Object call(Object target, String name, Object argument) {
        Object[] arguments = argument == null ? new Object[0] : new Object[] {argument};
        return invoke(find(target.getClass().getMethods(), name, arguments), target, arguments);
    }

    /** A static method that takes these arguments, or null if the library has no such class. */
    static java.lang.reflect.Method factory(String className, String name, Object[] arguments) {
        try {
            return find(Class.forName(className).getMethods(), name, arguments);
        } catch (ClassNotFoundException missing) {
            return null;
        }
    }

    private static java.lang.reflect.Method find(java.lang.reflect.Method[] methods, String name, Object[] arguments) {
        for (int i = 0; i < methods.length; i++) {
            boolean fits = methods[i].getName().equals(name) && methods[i].getParameterTypes().length == arguments.length;
            for (int j = 0; fits && j < arguments.length; j++) {
                fits = arguments[j] == null || methods[i].getParameterTypes()[j].isInstance(arguments[j]);
            }
            if (fits) return methods[i];
        }
        throw new IllegalStateException("there is no method " + name);
    }

    static Object invoke(java.lang.reflect.Method method, Object target, Object[] arguments) {
        try {
            return method.invoke(target, arguments);
        } catch (IllegalAccessException refused) {
            throw new IllegalStateException(refused.toString());
        } catch (java.lang.reflect.InvocationTargetException wrapper) {
            throw new IllegalStateException(String.valueOf(wrapper.getTargetException()));
        }
    }
}
