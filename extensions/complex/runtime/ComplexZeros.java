package ablej.runtime;

/** Puts zero where Java starts with null. */
public final class ComplexZeros {
    private ComplexZeros() {}

    /** Fills the unassigned elements of an array of any depth, and returns it. */
    public static Object fill(Object array) {
        Object[] elements = (Object[]) array;
        boolean isNested = array.getClass().getComponentType().isArray();
        for (int i = 0; i < elements.length; i++) {
            if (elements[i] == null && !isNested) elements[i] = Complex.object(null);
            else if (elements[i] != null && isNested) fill(elements[i]);
        }
        return array;
    }
}
