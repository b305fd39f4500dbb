package ablej.runtime;

/** Compares, hashes and prints the arrays in a case by their elements, to any depth. */
public final class Contents {
    private Contents() {}

    private static boolean isArray(Object value) { return value != null && value.getClass().isArray(); }

    private static int length(Object array) { return java.lang.reflect.Array.getLength(array); }

    private static Object at(Object array, int index) { return java.lang.reflect.Array.get(array, index); }

    public static boolean equal(Object a, Object b) {
        if (a == b) return true;
        if (!isArray(a) || !isArray(b)) return a != null && a.equals(b);
        if (length(a) != length(b)) return false;
        for (int i = 0; i < length(a); i++) {
            if (!equal(at(a, i), at(b, i))) return false;
        }
        return true;
    }

    public static int hash(Object value) {
        if (!isArray(value)) return value == null ? 0 : value.hashCode();
        int hash = 1;
        for (int i = 0; i < length(value); i++) hash = 31 * hash + hash(at(value, i));
        return hash;
    }

    public static String text(Object value) {
        if (!isArray(value)) return String.valueOf(value);
        StringBuffer text = new StringBuffer("[");
        for (int i = 0; i < length(value); i++) text.append(i == 0 ? "" : ", ").append(text(at(value, i)));
        return text.append("]").toString();
    }
}
