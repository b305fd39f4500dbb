// features: autoboxing,foreach
import java.io.Serializable;
import java.util.*;

public class Conditionals {
    interface Named { String name(); }
    interface Sized { int LIMIT = 9; int size(); }
    static class Shape { }
    static class Left extends Shape implements Named, Sized, Iterable {
        public String name() { return "left"; }
        public int size() { return 1; }
        public Iterator iterator() { return Collections.singleton(4).iterator(); }
    }
    static class Right extends Shape implements Iterable, Sized, Named {
        public String name() { return "right"; }
        public int size() { return 2; }
        public Iterator iterator() { return null; }
    }

    static String kind(Object o) { return o.getClass().getName().substring("java.lang.".length()) + " " + o; }
    static String pick(Object o) { return "object"; }
    static String pick(Serializable s) { return "serializable"; }
    static String pick(Sized s) { return "sized"; }

    public static void main(String[] args) throws Exception {
        boolean yes = args.length == 0;
        Character letter = 'a';
        Byte small = 1;
        Integer none = null;
        System.out.println(kind(yes ? letter : 0) + ", " + kind(yes ? letter : none)); //= Character a, Integer 97
        System.out.println(kind(yes ? small : (Short) null) + ", " + kind(yes ? small : 1f)); //= Short 1, Float 1.0
        System.out.println(kind(yes ? 1 : true) + ", " + (yes ? none : null) + ", " + (yes ? null : 0)); //= Integer 1, null, null
        try { none = yes ? none : 0; } catch (NullPointerException e) { System.out.println("unboxed"); } //= unboxed
        try { small = (byte) -(true ? null : none); } catch (NullPointerException e) { System.out.println("folded"); } //= folded

        Comparable ordered = yes ? 1 : "one";
        Serializable stored = yes ? 'c' : !yes ? "one" : 2.0;
        System.out.println(ordered + " " + stored + " " + pick(yes ? 1 : "one")); //= 1 c serializable

        Left left = new Left();
        Right right = new Right();
        Shape shape = yes ? left : right;
        System.out.println((yes ? left : right).name() + (yes ? right : left).size() + (yes ? left : right).LIMIT); //= left29
        System.out.println(pick(yes ? left : right) + " " + (yes ? new Left[] {left} : new Right[0])[0].size()); //= sized 1
        for (int n : yes ? left : right) System.out.println(n); //= 4

        // Their common superclass is not public.
        System.out.println((yes ? new StringBuffer("buffer") : new StringBuilder()).length()); //= 6
        Cloneable array = yes ? new int[0] : new long[0];
        try {
            throw yes ? new IllegalStateException("thrown") : new ArithmeticException();
        } catch (RuntimeException e) { System.out.println(e.getMessage()); } //= thrown
    }
}
