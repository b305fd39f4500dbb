package ablej.runtime;

/** Lets translated code name a variable twice while evaluating its array, index or object once. */
public final class Operands {
    private static final ThreadLocal OWN = new ThreadLocal() {
        protected Object initialValue() { return new Operands(); }
    };

    private Object held;
    private int index;

    private Operands() { }

    /** Remembers both for this thread until the next call, and returns the first. */
    public static Object hold(Object arrayOrObject, int index) {
        Operands own = (Operands) OWN.get();
        own.index = index;
        return own.held = arrayOrObject;
    }

    public static Object held() { return ((Operands) OWN.get()).held; }

    public static int index() { return ((Operands) OWN.get()).index; }

    /** The value of a postfix increment. */
    public static Object first(Object before, Object after) { return before; }
}
