// features: all
// unchanged
import java.io.IOException;
import java.util.*;
import java.util.Map.Entry;

interface Shape {
    int SIDES = 4, CORNERS = SIDES;
    double area() throws IOException;
    class Unit implements Shape { public double area() { return 1; } }
}

abstract class Named implements Shape, Comparable {
    protected final String name;
    private static int count;
    static final long LIMIT;
    static { LIMIT = 1L << 40; }
    { count++; }

    Named() { this("unnamed"); }
    Named(String name) { this.name = name; }

    public int compareTo(Object other) { return name.compareTo(((Named) other).name); }
    protected abstract Named copy() throws CloneNotSupportedException;
    static int count() { return count; }
}

public strictfp class Classes extends Named implements Cloneable {
    private transient int side = 2;
    volatile boolean seen;

    class Edge {
        static final int WIDTH = SIDES / 2;
        int length = side;
        class End { int where() { return Classes.this.side + Edge.this.length + WIDTH; } }
        String owner() { return Classes.super.name; }
    }

    static class Border extends Edge {
        Border(Classes shape) { shape.super(); }
    }

    private Classes(int side) {
        super(side > 1 ? "big" : null);
        this.side = side;
    }

    public double area() { return side * side; }
    protected Named copy() throws CloneNotSupportedException { return (Named) super.clone(); }

    static String pick(long n) { return "long"; }
    static String pick(double n) { return "double"; }
    static String pick(Object o) { return "object"; }
    static String pick(Shape s) { return "shape"; }

    Iterator edges(final int total) {
        class Counter { int next; boolean more() { return next < total; } }
        final Counter counter = new Counter();
        return new Iterator() {
            public boolean hasNext() { return counter.more(); }
            public Object next() { counter.next++; return new Edge() { { length++; } }; }
            public void remove() { throw new UnsupportedOperationException(); }
        };
    }

    public static void main(String[] args) throws Exception {
        Classes square = new Classes(3);
        Edge edge = (Edge) square.edges(CORNERS).next();
        Edge.End end = edge.new End();
        System.out.println(end.where() + " " + new Border(square).owner() + " " + count()); //= 9 big 1
        System.out.println(pick('c') + pick(1f) + pick(square) + pick(args) + pick(new Unit())); //= longdoubleshapeobjectshape
        Map sizes = new TreeMap();
        sizes.put(square.copy(), int[].class);
        Entry first = (Entry) sizes.entrySet().iterator().next();
        System.out.println(((Shape) first.getKey()).area() + " " + (first.getValue() instanceof Class)); //= 9.0 true
    }
}
