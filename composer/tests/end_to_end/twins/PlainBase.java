package plain;

/** What the twins call in place of the extensions. */
class Base extends Everyday {
    sealed interface Tree { }
    record Leaf() implements Tree { public String toString() { return "Leaf"; } }
    record Fork(Tree left, int value, Tree right) implements Tree {
        public String toString() { return "Fork(" + left + ", " + value + ", " + right + ")"; }
    }

    static final class Z {
        final double re, im;
        Z(double re, double im) { this.re = re + 0.0; this.im = im + 0.0; }
        Z plus(Z z) { return new Z(re + z.re, im + z.im); }
        Z times(Z z) { return new Z(re * z.re - im * z.im, re * z.im + im * z.re); }
        Z conj() { return new Z(re, -im); }
        boolean is(Z z) { return re == z.re && im == z.im; }
        public String toString() { return re + (im < 0 ? "-" : "+") + Math.abs(im) + "i"; }
    }

    static final StringBuffer said = new StringBuffer();
    static final double metre = 1, positive = 2;
    static int fi;
    static Integer fn;
    static Z fz;
    static Z[] zs;

    static void reset() { resetEveryday(); said.setLength(0); fi = 0; fn = 0; fz = new Z(0, 0); zs = new Z[] {fz, fz}; }
    static void say(String words) { said.append(words).append(' '); }
    static int trace(int place, int value) { say(place + "=" + value); return value; }
    static Integer box(Integer value) { return value; }
    static Tree tree(Tree tree) { return tree; }
    static double perturbed(int value) { return value; }
    static int first(int value, double... others) { return value; }
    static Z small(Z z) { return new Z(z.re % 7, z.im % 7); }
    static int pickInt(int value) { return 1; }
    static int pickComplex(Z value) { return 2; }
    static int size(Tree tree) { return tree instanceof Fork fork ? size(fork.left) + 1 + size(fork.right) : 0; }

    static boolean table(String columns, boolean... rows) {
        StringBuilder values = new StringBuilder();
        for (boolean row : rows) values.append(row ? 'T' : 'F');
        return values.toString().matches(columns.replace('*', '.').replace(' ', '|'));
    }

    static <T> T same(T value) { return value; }
    static int sum(int... values) { int sum = 0; for (int value : values) sum += value; return sum; }
    record Door(int n) implements AutoCloseable { public void close() { trace(0, n); } }
    record Pair(Z z, int n) { }
}
