package ablej.runtime;

/**
 * A complex number. The static methods take null for zero, which is what a new field or array element holds.
 * The instance methods are those that a program can call on a complex value.
 */
public final class Complex implements java.io.Serializable {
    private static final long serialVersionUID = 1;
    private static final Complex ZERO = new Complex(0, 0);

    private final double re;
    private final double im;

    private Complex(double re, double im) {
        this.re = re;
        this.im = im;
    }

    public static Complex valueOf(double re, double im) { return new Complex(re, im); }

    public static Complex valueOf(double re) { return new Complex(re, 0); }

    /** The value as an object, which is never null. */
    public static Complex object(Complex z) { return z == null ? ZERO : z; }

    public static Complex cast(Object object) {
        if (object == null) throw new NullPointerException("null is not a complex");
        return (Complex) object;
    }

    private static double re(Complex z) { return z == null ? 0 : z.re; }

    private static double im(Complex z) { return z == null ? 0 : z.im; }

    public static Complex negate(Complex z) { return new Complex(0 - re(z), 0 - im(z)); }

    public static Complex add(Complex a, Complex b) { return new Complex(re(a) + re(b), im(a) + im(b)); }

    public static Complex subtract(Complex a, Complex b) { return new Complex(re(a) - re(b), im(a) - im(b)); }

    public static Complex multiply(Complex a, Complex b) { return ComplexMath.multiply(a, b); }

    public static Complex divide(Complex dividend, Complex divisor) { return ComplexMath.divide(dividend, divisor); }

    public static boolean equal(Complex a, Complex b) { return re(a) == re(b) && im(a) == im(b); }

    public static boolean unequal(Complex a, Complex b) { return !equal(a, b); }

    public double real() { return re; }

    public double imag() { return im; }

    public Complex conj() { return new Complex(re, 0 - im); }

    /** Scales by a power of two, which is exact, so that the squares neither overflow nor vanish. */
    public double abs() {
        if (Double.isInfinite(re) || Double.isInfinite(im)) return Double.POSITIVE_INFINITY;
        double larger = Math.max(Math.abs(re), Math.abs(im));
        double scale = larger > 1e150 ? Math.pow(2, -600) : larger < 1e-150 ? Math.pow(2, 600) : 1;
        double x = re * scale, y = im * scale;
        return Math.sqrt(x * x + y * y) / scale;
    }

    /** Adding zero makes the two zeros one, as they are to ==. Unlike ==, this finds NaN equal to itself. */
    private static long bits(double part) { return Double.doubleToLongBits(part + 0.0); }

    public boolean equals(Object other) {
        return other instanceof Complex && bits(re) == bits(((Complex) other).re) && bits(im) == bits(((Complex) other).im);
    }

    public int hashCode() {
        long mixed = 31 * bits(re) + bits(im);
        return (int) (mixed ^ mixed >>> 32);
    }

    public String toString() { return re + (im < 0 ? "-" : "+") + Math.abs(im) + "i"; }
}
