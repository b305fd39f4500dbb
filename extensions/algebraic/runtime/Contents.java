package ablej.runtime;

/** Compares, hashes and prints the arrays in a case by their elements, to any depth. */
public final class Contents {
    private Contents() {}

    private static boolean isArray(Object value) { return value != null && value.getClass().isArray(); }

    private static int length(Object array) { return java.lang.reflect.Array.getLength(array); }

    private static Object at(Object array, int index) { return java.lang.reflect.Array.get(array, index); }

    /** A copy of an array of objects, with blank in place of each innermost null. */
    public static Object filled(Object array, Object blank) {
        if (array == null) return null;
        Object clone = ((Object[]) array).clone();
        Object[] copy = (Object[]) clone;
        boolean isNested = array.getClass().getComponentType().isArray();
        for (int i = 0; i < copy.length; i++) {
            if (isNested) copy[i] = filled(copy[i], blank);
            else if (copy[i] == null) copy[i] = blank;
        }
        return copy;
    }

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
