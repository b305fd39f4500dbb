package ablej.plugin.maven;

import java.lang.reflect.Field;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/** Reaches the objects of other plugins, whose classes Maven keeps from this one. */
final class Reflection {
    private Reflection() { }

    static Field field(Object owner, String name) throws NoSuchFieldException {
        for (Class<?> type = owner.getClass(); type != null; type = type.getSuperclass()) {
            for (Field field : type.getDeclaredFields()) {
                if (field.getName().equals(name)) {
                    field.setAccessible(true);
                    return field;
                }
            }
        }
        throw new NoSuchFieldException(name);
    }

    static Object get(Object owner, String name) throws ReflectiveOperationException {
        return field(owner, name).get(owner);
    }

    /** Calls a public method that has no parameters. */
    static Object call(Object owner, String name) throws ReflectiveOperationException {
        return owner.getClass().getMethod(name).invoke(owner);
    }

    /** As {@link #call}, but gives null if this version of the class lacks the method. */
    static Object callIfPresent(Object owner, String name) throws ReflectiveOperationException {
        try {
            return call(owner, name);
        } catch (NoSuchMethodException older) {
            return null;
        }
    }

    /** Calls a public method that has one parameter, of this type. */
    static <T> void call(Object owner, String name, Class<T> type, T argument)
            throws ReflectiveOperationException {
        owner.getClass().getMethod(name, type).invoke(owner, argument);
    }

    /** The elements of a collection, as text. Null has none. */
    static List<String> strings(Object collection) {
        List<String> strings = new ArrayList<>();
        if (collection != null) {
            ((Collection<?>) collection).forEach(element -> strings.add(element.toString()));
        }
        return strings;
    }

    static Object proxy(Class<?> type, InvocationHandler handler) {
        return Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler);
    }

    /** Passes a proxy's call on to the real object, and throws what that throws. */
    static Object forward(Object target, Method method, Object[] arguments) throws Throwable {
        try {
            return method.invoke(target, arguments);
        } catch (InvocationTargetException thrown) {
            throw thrown.getCause();
        }
    }
}
