package plain;

import static plain.Base.trace;

import java.math.*;
import java.util.*;
import java.util.function.IntUnaryOperator;
import plain.Base.*;

/** What the twins of the forms in everyday.txt call. */
class Everyday {
    static BigInteger fg;
    static BigInteger[] gs;
    static List<Integer> fl;
    static List<BigInteger> fgs;
    static Map<String, Integer> fm;

    static void resetEveryday() {
        fg = big(0);
        gs = new BigInteger[] {big(1), big(2)};
        fl = Arrays.asList(1, 2);
        fgs = Arrays.asList(big(1), big(2));
        fm = new HashMap<>(Map.of("a", 1));
    }

    static BigInteger big(int value) { return BigInteger.valueOf(value); }
    static BigDecimal decimal(int value) { return BigDecimal.valueOf(value); }
    static BigDecimal cents(int value) { return BigDecimal.valueOf(value, 2); }
    static String maybe(int value) { return value % 3 == 0 ? null : "m" + value; }
    static Link link(int value) { return value % 3 == 0 ? null : new Link(value); }
    static List<Integer> ints(List<Integer> list) { return list; }

    static Integer set(int index, Integer value) { fl.set(index, value); return value; }
    static BigInteger setBig(int index, BigInteger value) { fgs.set(index, value); return value; }
    static Integer put(String key, Integer value) { fm.put(key, value); return value; }
    @SafeVarargs static <T> List<T> listOf(T... elements) { return Arrays.asList(elements); }

    static Map<Integer, Integer> mapOf(Integer... pairs) {
        Map<Integer, Integer> map = new LinkedHashMap<>();
        for (int at = 0; at < pairs.length; at += 2) map.put(pairs[at], pairs[at + 1]);
        return map;
    }

    static int span(int from) { return span(from, trace(-1, from + 2)); }
    static int span(int from, int to) { return span(from, to, trace(-2, to % 3)); }
    static int span(int from, int to, int step) { return from - 2 * to + 3 * step; }
    static int spanToFrom(int to, int from) { return span(from, to); }
    static int spanStepFrom(int step, int from) { return span(from, trace(-1, from + 2), step); }

    static Tree growRightValue(Tree right, int value) { return new Fork(new Leaf(), value, right); }
    static <T> T eitherReversed(T second, boolean isFirst, T first) { return isFirst ? first : second; }
    static int applyReversed(IntUnaryOperator step, int start) { return step.applyAsInt(start); }
    static Z last(Pair unused, Z z) { return z; }

    record Point(int x, int y) {
        Point(int x) { this(x, x + 1); }
        Point flipped() { return new Point(y, x); }
        Point withX(int other) { return new Point(other, y); }
        Point withY(int other) { return new Point(x, other); }
    }

    static class Link {
        final int n;
        final String name;
        final Link next;
        final int[] cells;
        final BigInteger big;
        final Z z = new Z(1, 2);
        final Tree tree = new Leaf();
        final List<Integer> items = List.of(3, 4);

        Link(int n) { this(n, "l" + n); }

        Link(int n, String name) {
            this.n = n;
            this.name = name;
            next = link(n / 4);
            cells = new int[] {n, -n};
            big = big(n).add(BigInteger.ONE);
        }

        static Link nameFirst(String name, int n) { return new Link(n, name); }
        int weight() { return n + name.length(); }
        Link skip(int count) { return count % 2 == 0 ? this : next; }
        void visit(int value) { trace(n, value); }

        int scaled() { int by = trace(-3, n % 5); return scaled(by, by + 1); }
        int scaled(int by, int plus) { return n % 7 * by + plus; }
        int scaledPlus(int plus) { return scaled(trace(-3, n % 5), plus); }
        int scaledPlusBy(int plus, int by) { return scaled(by, plus); }
    }

    static class Loud extends Link {
        Loud(int n) { super(trace(-4, n), n % 3 == 0 ? "none" : "M" + n); }
        @Override int scaled(int by, int plus) { return super.scaled(by, by + 1) - plus; }
    }

    static class Kit {
        static int padded(int value) { return value + trace(-5, 1); }
        static int paddedRightLeft(int value, int right, int left) { return value + 2 * left - right; }
        static String orElse(String text, String other) { return text != null ? text : other; }
    }
}
