package extended;

import extended.Base.*;
import java.math.*;
import java.util.*;

/** What the forms of everyday.txt call. A line that ends in a level is left out below it. */
class Everyday {
    static BigInteger fg;
    static BigInteger[] gs;
    static List<Integer> fl; // 5
    static List<BigInteger> fgs; // 5
    static Map<String, Integer> fm; // 5

    static void resetEveryday() {
        fg = big(0);
        gs = new BigInteger[] {big(1), big(2)};
        fl = new ArrayList<Integer>(Arrays.asList(1, 2)); // 5
        fgs = Arrays.asList(big(1), big(2)); // 5
        fm = new HashMap<String, Integer>(["a": 1]); // 5
    }

    static BigInteger big(int value) { return BigInteger.valueOf(value); }
    static BigDecimal cents(int value) { return BigDecimal.valueOf(value, 2); }
    static String maybe(int value) { return value % 3 == 0 ? null : "m\{value}"; }
    static Link link(int value) { return value % 3 == 0 ? null : new Link(value); }
    static List<Integer> ints(List<Integer> list) { return list; } // 5
    static Map<Integer, Integer> numbered(Map<Integer, Integer> map) { return map; } // 5

    static int span(int from, int to = Base.trace(-1, from + 2), int step = Base.trace(-2, to % 3)) {
        return from - 2 * to + 3 * step;
    }

    static complex shift(complex z, complex by = complex(0, 1)) { return z + by; }
    static Tree grow(Tree left = new Tree.Leaf(), int value, Tree right = left) { return new Tree.Fork(left, value, right); }
    static Dim<double, L> stretch(Dim<double, L> length, int times = 2) { return length * times; }
    static <T> T either(boolean isFirst = true, T first, T second) { return isFirst ? first : second; } // 5
    static int apply(int start, java.util.function.IntUnaryOperator step) { return step.applyAsInt(start); } // 8
    record Point(int x = 0, int y = x + 1) { } // 16

    static class Link {
        final int n;
        final String name;
        final Link next;
        final int[] cells;
        final BigInteger big;
        final complex z = complex(1, 2);
        final Tree tree = new Tree.Leaf();
        final List<Integer> items = [3, 4]; // 5

        Link(int n = 1, String name = "l\{n}") {
            this.n = n;
            this.name = name;
            next = link(n / 4);
            cells = new int[] {n, -n};
            big = big(n) + 1;
        }

        Link skip(int count) { return count % 2 == 0 ? this : next; }
        void visit(int value) { Base.trace(n, value); }
        int scaled(int by = Base.trace(-3, n % 5), int plus = by + 1) { return n % 7 * by + plus; }
    }

    static class Loud extends Link {
        Loud(int n) { super(name: maybe(n)?.toUpperCase() ?: "none", n: Base.trace(-4, n)); }
        int scaled(int by, int plus) { return super.scaled(by) - plus; }
    }

    static class Kit {
        static int twice(int value) { return 2 * value; }
        static int total(int[] values) { return values[0] + values[1]; }
        static int padded(int value, int left = Base.trace(-5, 1), int right = left) { return value + 2 * left - right; }
        static int leaves(Tree tree) { return Base.size(tree) + 1; }
        static String orElse(String text, String other) { return text ?: other; }
        static complex turned(complex z) { return z * complex(0, 1); }
        static <T> T head(List<T> list) { return list.get(0); } // 5
        static String trim(String text) { throw new AssertionError("String's own method must win"); }
    }
}
