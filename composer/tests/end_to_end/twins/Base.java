package extended;

/** What generated programs call. A line that ends in a level is left out below it. */
class Base extends Everyday {
    algebraic class Tree { case Leaf; case Fork(Tree left, int value, Tree right); }

    static final StringBuffer said = new StringBuffer();
    static final Dim<double, L> metre = 1;
    static final rlp<double> positive = 2;
    static int fi;
    static Integer fn;
    static complex fz;
    static complex[] zs;

    static void reset() { resetEveryday(); said.setLength(0); fi = 0; fn = 0; fz = 0; zs = new complex[2]; }
    static void say(String words) { said.append(words).append(' '); }
    static int trace(int place, int value) { say(place + "=" + value); return value; }
    static Integer box(Integer value) { return value; }
    static Tree tree(Tree tree) { return tree; }
    static rlp<double> perturbed(int value) { rlp<double> x = value; return x; }
    static complex small(complex z) { return complex(z.real() % 7, z.imag() % 7); }
    static java.util.List list(Object a, Object b) { return java.util.Arrays.asList(new Object[] {a, b}); }
    static int pick(long value) { return 1; }
    static int pick(complex value) { return 2; }
    static int pick(Object value) { return 3; }
    static int size(Tree tree) { switch (tree) { case Leaf: return 0; case Fork(a, _, b): return size(a) + 1 + size(b); } }

    static <T> T same(T value) { return value; } // 5
    static int sum(int... values) { int sum = 0; for (int value : values) sum += value; return sum; } // 5
    static class Door implements AutoCloseable { int n; Door(int n) { this.n = n; } public void close() { trace(0, n); } } // 7
    record Pair(complex z, int n) { } // 16
}
