package ablej.runtime;

/** The exact sign of a polynomial. Its formula is postfix: x is the next operand, ~ negates, and + - * take two. */
public final class Sign {
    /** Twice the relative error of one rounding. */
    private static final double ROUNDING = 1.0 / (1L << 52);
    /** The bound is itself rounded, fewer than ten times a step. The factor covers that, and the term any underflow. */
    private static final double SAFETY_FACTOR = 1 + 16 * ROUNDING, SAFETY_TERM = 1e-300;
    private static final java.math.BigDecimal ZERO = java.math.BigDecimal.valueOf(0L);

    private Sign() { }

    public static int of(String formula, Rlp[] operands) {
        int sign = estimate(formula, operands);
        return sign != 0 ? sign : exact(formula, operands);
    }

    /**
     * Computes in floating point, keeping beside each value a bound on its distance from the true one. Gives 0 if that
     * leaves the sign in doubt. After an overflow the bound is infinite or NaN, and fails both comparisons.
     */
    private static int estimate(String formula, Rlp[] operands) {
        double[] stack = new double[2 * operands.length];
        int top = -2, next = 0;
        for (int at = 0; at < formula.length(); at++) {
            char step = formula.charAt(at);
            if (step == 'x') {
                Rlp operand = Rlp.object(operands[next++]);
                top += 2;
                stack[top] = operand.number;
                stack[top + 1] = operand.isWhole ? Math.abs(operand.number) * ROUNDING : 0;
            } else if (step == '~') {
                stack[top] = -stack[top];
            } else {
                top -= 2;
                double a = stack[top], aError = stack[top + 1], b = stack[top + 2], bError = stack[top + 3];
                double value = step == '*' ? a * b : step == '+' ? a + b : a - b;
                double carried = step == '*' ? Math.abs(a) * bError + (Math.abs(b) + bError) * aError : aError + bError;
                stack[top] = value;
                stack[top + 1] = (carried + Math.abs(value) * ROUNDING) * SAFETY_FACTOR + SAFETY_TERM;
            }
        }
        return stack[0] > stack[1] ? 1 : -stack[0] > stack[1] ? -1 : 0;
    }

    /** The lowest power of epsilon that does not vanish decides. Higher powers are computed only when needed. */
    private static int exact(String formula, Rlp[] operands) {
        for (int terms = 1; ; terms *= 2) {
            java.math.BigDecimal[] series = expand(formula, operands, terms);
            for (int power = 0; power < series.length; power++) {
                if (series[power].signum() != 0) return series[power].signum();
            }
            if (series.length < terms) return 0;
        }
    }

    /** The exact coefficients of 1, epsilon, epsilon squared and so on, up to the degree or that many terms. */
    private static java.math.BigDecimal[] expand(String formula, Rlp[] operands, int terms) {
        java.math.BigDecimal[][] stack = new java.math.BigDecimal[operands.length][];
        int top = -1, next = 0;
        for (int at = 0; at < formula.length(); at++) {
            char step = formula.charAt(at);
            if (step == '~' || step == '-') negate(stack[top]);
            if (step == 'x') {
                stack[++top] = series(Rlp.object(operands[next++]), terms);
            } else if (step != '~') {
                top--;
                stack[top] = step == '*' ? multiply(stack[top], stack[top + 1], terms) : add(stack[top], stack[top + 1]);
            }
        }
        return stack[0];
    }

    private static java.math.BigDecimal[] series(Rlp value, int terms) {
        if (Double.isNaN(value.number) || Double.isInfinite(value.number)) {
            throw new ArithmeticException("sign needs finite values, and one is " + value.number);
        }
        java.math.BigDecimal[] series = new java.math.BigDecimal[value.slope == 0 ? 1 : Math.min(terms, 2)];
        series[0] = value.isWhole ? java.math.BigDecimal.valueOf(value.whole) : new java.math.BigDecimal(value.number);
        if (series.length > 1) series[1] = java.math.BigDecimal.valueOf(value.slope);
        return series;
    }

    private static void negate(java.math.BigDecimal[] series) {
        for (int power = 0; power < series.length; power++) series[power] = series[power].negate();
    }

    /** Overwrites the longer of the two. */
    private static java.math.BigDecimal[] add(java.math.BigDecimal[] a, java.math.BigDecimal[] b) {
        if (a.length < b.length) return add(b, a);
        for (int power = 0; power < b.length; power++) a[power] = a[power].add(b[power]);
        return a;
    }

    private static java.math.BigDecimal[] multiply(java.math.BigDecimal[] a, java.math.BigDecimal[] b, int terms) {
        java.math.BigDecimal[] product = new java.math.BigDecimal[Math.min(terms, a.length + b.length - 1)];
        java.util.Arrays.fill(product, ZERO);
        for (int i = 0; i < a.length; i++) {
            for (int j = 0; j < b.length && i + j < product.length; j++) {
                product[i + j] = product[i + j].add(a[i].multiply(b[j]));
            }
        }
        return product;
    }
}
