// features: autoboxing
public class Reentrant {
    static String trace = "";
    static int cursor = 0;
    static Integer[] shared = {1, 2};

    static int note(int n) { trace += n; return n; }

    static class Mover { static int nothing = 0; static { cursor = 1; } }
    interface Swapper { int NOTHING = swap(); }
    static int swap() { shared = new Integer[] {50, 60}; return 0; }

    static class Late {
        static Long count = 7L;
        static { Long[] other = {0L}; other[note(0)] += 3; other[note(0)]--; }
    }
    static Late late() { trace += "L"; return null; }

    static class Node {
        private Integer size = 1;
        Node(int size) { this.size = size; }
        Node(Integer[] sizes) { this(sizes[note(0)] += note(4)); }
        Node self() { return this; }
        int grow(int depth) { return depth == 0 ? 1 : (self().size += grow(depth - 1)); }
    }

    static Integer[] seeds = {5};
    static int atStart = seeds[note(0)]++ + ++seeds[note(0)];

    public static void main(String[] args) {
        Integer[] cells = {10, 20};
        cells[cursor + Mover.nothing] *= 3;
        System.out.println(cells[0] + " " + cells[1] + " " + atStart); //= 30 20 12

        Integer[] before = shared;
        shared[Swapper.NOTHING]++;
        System.out.println(before[0] + " " + shared[0]); //= 2 50

        trace = "";
        System.out.println(late().count-- + " " + (late().count += 4) + " " + trace); //= 7 10 L00L

        System.out.println(new Node(1).grow(3) + " " + new Node(cells).size); //= 4 34

        // The variable is read before the value is evaluated, and the value may assign locals.
        int local;
        cells[note(1)] += local = cells[1] = 1;
        System.out.println(cells[1] + " " + local); //= 21 1
        trace = "";
        try { cells[note(2)] += note(9); } catch (ArrayIndexOutOfBoundsException e) { System.out.println(trace); } //= 2
    }
}
