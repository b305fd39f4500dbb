package ablej.runtime;

/** Puts the perturbed zero where Java starts with null. It has two forms, which differ only in how they print. */
public final class RlpZeros {
    private static final Rlp WHOLE = Rlp.object(null);
    private static final Rlp FLOATING = floatingZero();

    private RlpZeros() {}

    private static Rlp floatingZero() {
        try {
            return new Rlp(0, false, 0, WHOLE.slope);
        } catch (IllegalAccessError error) {
            // A jar earlier on the class path may hold an older Rlp, whose constructor is private.
            return WHOLE;
        }
    }

    public static Rlp whole(Rlp value) { return value == null ? WHOLE : value; }

    public static Rlp floating(Rlp value) { return value == null ? FLOATING : value; }

    /** Fills the unassigned elements of an array of any depth, and returns it. */
    public static Object fill(Object array, boolean isWhole) {
        Object[] elements = (Object[]) array;
        boolean isNested = array.getClass().getComponentType().isArray();
        for (int i = 0; i < elements.length; i++) {
            if (elements[i] == null && !isNested) elements[i] = isWhole ? WHOLE : FLOATING;
            else if (elements[i] != null && isNested) fill(elements[i], isWhole);
        }
        return array;
    }
}
