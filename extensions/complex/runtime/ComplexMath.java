package ablej.runtime;

/**
 * The operators on complex values, in which null is zero. Infinite operands give what Annex G of the C standard says,
 * and nothing overflows or vanishes on the way to a result that a double can hold.
 *
 * These are not in Complex, since a library on the class path may bring an older copy of that class.
 */
public final class ComplexMath {
    /** Between these, no step of a division can leave the range of normal numbers. */
    private static final double SMALL = 1e-75, LARGE = 1e75;
    /** So low that a product with zero is never the larger of two. */
    private static final int EXPONENT_OF_ZERO = -10000;

    private ComplexMath() { }

    public static double real(Complex z) { return z == null ? 0 : z.real(); }

    public static double imag(Complex z) { return z == null ? 0 : z.imag(); }

    /** The value of an assignment that also stores its parts. */
    public static Complex stored(Complex z, double real, double imag) { return z; }

    public static Complex add(Complex z, Complex w) { return Complex.valueOf(real(z) + real(w), imag(z) + imag(w)); }

    public static Complex addReal(Complex z, double x) { return Complex.valueOf(real(z) + x, imag(z)); }

    public static Complex realAdd(double x, Complex z) { return addReal(z, x); }

    public static Complex subtract(Complex z, Complex w) { return Complex.valueOf(real(z) - real(w), imag(z) - imag(w)); }

    public static Complex subtractReal(Complex z, double x) { return Complex.valueOf(real(z) - x, imag(z)); }

    public static Complex realSubtract(double x, Complex z) { return Complex.valueOf(x - real(z), 0 - imag(z)); }

    public static Complex multiply(Complex z, Complex w) {
        double a = real(z), b = imag(z), c = real(w), d = imag(w), x = a * c - b * d, y = a * d + b * c;
        // One allocation for both paths lets the JIT compiler remove it.
        if (!isFinite(x + y)) {
            x = productPart(x, y, a, b, c, -d);
            y = productPart(y, a * c - b * d, a, b, d, c);
        }
        return Complex.valueOf(x, y);
    }

    public static Complex multiplyReal(Complex z, double x) { return Complex.valueOf(real(z) * x, imag(z) * x); }

    public static Complex realMultiply(double x, Complex z) { return multiplyReal(z, x); }

    public static Complex divide(Complex z, Complex w) { return quotient(real(z), imag(z), real(w), imag(w)); }

    public static Complex divideReal(Complex z, double x) { return Complex.valueOf(real(z) / x, imag(z) / x); }

    public static Complex realDivide(double x, Complex z) { return quotient(x, 0, real(z), imag(z)); }

    public static boolean equal(Complex z, Complex w) { return real(z) == real(w) && imag(z) == imag(w); }

    public static boolean equalReal(Complex z, double x) { return real(z) == x && imag(z) == 0; }

    public static boolean realEqual(double x, Complex z) { return equalReal(z, x); }

    /** Works through a formula in postfix: z is the next operand, x the next as a real, and + - * / take two. */
    public static Complex evaluate(String formula, Complex[] operands) {
        boolean[] isReal = new boolean[operands.length];
        int top = -1, next = 0;
        for (int at = 0; at < formula.length(); at++) {
            char step = formula.charAt(at);
            boolean isOperand = step == 'z' || step == 'x';
            top += isOperand ? 1 : -1;
            if (isOperand) operands[top] = operands[next++];
            else if (isReal[top]) operands[top] = fromReal(step, real(operands[top]), operands[top + 1]);
            else if (isReal[top + 1]) operands[top] = withReal(step, operands[top], real(operands[top + 1]));
            else operands[top] = withComplex(step, operands[top], operands[top + 1]);
            isReal[top] = step == 'x';
        }
        return operands[0];
    }

    private static Complex fromReal(char step, double x, Complex z) {
        return step == '-' ? realSubtract(x, z) : step == '/' ? realDivide(x, z) : withReal(step, z, x);
    }

    private static Complex withReal(char step, Complex z, double x) {
        return step == '+' ? addReal(z, x) : step == '-' ? subtractReal(z, x) : step == '*' ? multiplyReal(z, x) : divideReal(z, x);
    }

    private static Complex withComplex(char step, Complex z, Complex w) {
        return step == '+' ? add(z, w) : step == '-' ? subtract(z, w) : step == '*' ? multiply(z, w) : divide(z, w);
    }

    /** The part a * c + b * d of a product, for which plain arithmetic gave `plain`, and `other` for the other part. */
    private static double productPart(double plain, double other, double a, double b, double c, double d) {
        if (isFinite(a) && isFinite(b) && isFinite(c) && isFinite(d)) {
            int exponent = sumExponent(a, b, c, d);
            return scale(scaledSum(a, b, c, d, exponent), exponent);
        }
        if (!Double.isNaN(plain) || !Double.isNaN(other)) return plain;
        boolean isLeftInfinite = Double.isInfinite(a) || Double.isInfinite(b);
        boolean isRightInfinite = Double.isInfinite(c) || Double.isInfinite(d);
        if (!isLeftInfinite && !isRightInfinite) return plain;
        return Double.POSITIVE_INFINITY * (direction(a, isLeftInfinite) * direction(c, isRightInfinite)
            + direction(b, isLeftInfinite) * direction(d, isRightInfinite));
    }

    private static Complex quotient(double a, double b, double c, double d) {
        if (d == 0 && (c == 0 || (!Double.isNaN(a) && !Double.isNaN(b)))) return Complex.valueOf(a / c, b / c);
        if (!isOrdinary(a) || !isOrdinary(b) || !isOrdinary(c) || !isOrdinary(d)) {
            return Complex.valueOf(quotientPart(a, b, c, d), quotientPart(b, -a, c, d));
        }
        // Smith's method.
        if (Math.abs(c) >= Math.abs(d)) {
            double ratio = d / c, size = c + d * ratio;
            return Complex.valueOf((a + b * ratio) / size, (b - a * ratio) / size);
        }
        double ratio = c / d, size = c * ratio + d;
        return Complex.valueOf((a * ratio + b) / size, (b * ratio - a) / size);
    }

    /** (a * c + b * d) / (c * c + d * d), with the exponents kept apart until the end. */
    private static double quotientPart(double a, double b, double c, double d) {
        boolean isDividendFinite = isFinite(a) && isFinite(b), isDivisorFinite = isFinite(c) && isFinite(d);
        if (isDividendFinite && isDivisorFinite) {
            int above = sumExponent(a, b, c, d), below = sumExponent(c, d, c, d);
            return scale(scaledSum(a, b, c, d, above) / scaledSum(c, d, c, d, below), above - below);
        }
        if (isDivisorFinite && (Double.isInfinite(a) || Double.isInfinite(b))) {
            return Double.POSITIVE_INFINITY * (direction(a, true) * c + direction(b, true) * d);
        }
        if (isDividendFinite && (Double.isInfinite(c) || Double.isInfinite(d))) {
            return a * direction(c, true) + b * direction(d, true) < 0 ? -0.0 : 0.0;
        }
        return Double.NaN;
    }

    /** Of an infinite value only the signs of its infinite parts count. Beside one, NaN counts as zero. */
    private static double direction(double part, boolean isOfInfinite) {
        if (Double.isInfinite(part)) return part > 0 ? 1 : -1;
        return isOfInfinite || Double.isNaN(part) ? 0 : part;
    }

    private static boolean isFinite(double x) { return Math.abs(x) <= Double.MAX_VALUE; }

    private static boolean isOrdinary(double x) { return x == 0 || (Math.abs(x) > SMALL && Math.abs(x) < LARGE); }

    /** The exponent of the larger term of a * c + b * d. */
    private static int sumExponent(double a, double b, double c, double d) {
        return Math.max(exponent(a) + exponent(c), exponent(b) + exponent(d));
    }

    /** a * c + b * d, divided by two to the given power. */
    private static double scaledSum(double a, double b, double c, double d, int exponent) {
        return scaledProduct(a, c, exponent) + scaledProduct(b, d, exponent);
    }

    private static double scaledProduct(double x, double y, int exponent) {
        return scale(scale(x, -exponent(x)) * scale(y, -exponent(y)), exponent(x) + exponent(y) - exponent);
    }

    /** The binary exponent. Subnormal numbers share the lowest, which is near enough. */
    private static int exponent(double x) {
        return x == 0 ? EXPONENT_OF_ZERO : (int) (Double.doubleToLongBits(x) >>> 52 & 0x7FF) - 1023;
    }

    /** x times two to the given power. A third of any power that matters is a normal double. */
    private static double scale(double x, int power) {
        int bounded = Math.max(-3000, Math.min(3000, power)), third = bounded / 3;
        return x * powerOfTwo(third) * powerOfTwo(third) * powerOfTwo(bounded - 2 * third);
    }

    private static double powerOfTwo(int power) { return Double.longBitsToDouble(power + 1023L << 52); }
}
