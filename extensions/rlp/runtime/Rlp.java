package ablej.runtime;

/** The value number + slope * epsilon, where epsilon is positive and smaller than anything that matters. */
public final class Rlp {
    private static long count;

    /** What null means: every field and array element that was never assigned holds a copy of this one value. */
    private static final Rlp UNASSIGNED = perturb(0L);

    /** The number, which is rounded if it is a whole number of more than 53 bits. */
    final double number;
    final boolean isWhole;
    final long whole;
    final long slope;

    Rlp(double number, boolean isWhole, long whole, long slope) {
        this.number = number;
        this.isWhole = isWhole;
        this.whole = whole;
        this.slope = slope;
    }

    public static Rlp perturb(double number) { return new Rlp(number, false, (long) number, nextSlope()); }

    public static Rlp perturb(long number) { return new Rlp(number, true, number, nextSlope()); }

    public static Rlp constant(double number) { return new Rlp(number, false, (long) number, 0); }

    public static Rlp constant(long number) { return new Rlp(number, true, number, 0); }

    public static double doubleValue(Rlp value) { return object(value).number; }

    public static long longValue(Rlp value) { return object(value).whole; }

    public String toString() { return isWhole ? String.valueOf(whole) : String.valueOf(number); }

    static Rlp object(Rlp value) { return value == null ? UNASSIGNED : value; }

    /** SplitMix64. It is one-to-one and maps only 0 to 0, so no slope is zero and no two are equal. */
    private static synchronized long nextSlope() {
        long bits = ++count * 0x9E3779B97F4A7C15L;
        bits = (bits ^ bits >>> 30) * 0xBF58476D1CE4E5B9L;
        bits = (bits ^ bits >>> 27) * 0x94D049BB133111EBL;
        return bits ^ bits >>> 31;
    }
}
