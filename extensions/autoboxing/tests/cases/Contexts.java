// features: autoboxing,foreach
import java.util.*;

public class Contexts {
    interface Limits { Short FLOOR = -1; Character FIRST = 65; Byte[] SMALL = {1, 'a', (short) 3}; }

    static class Base {
        final Object given;
        Base(Number given) { this.given = given; }
        Base(long a, Boolean b) { this(b ? a : 0); }
    }

    static class Derived extends Base {
        static Integer created = 0;
        double half = new Integer(5) / 2.0;
        Derived(Integer n) { super(n++ + created++, true); }
    }

    static Character after(char c) { return ++c; }
    static double widened(Byte b) { return b; }
    static Byte narrowed() { return 7; }

    public static void main(String[] args) {
        System.out.println(Limits.FLOOR + " " + Limits.FIRST + " " + Arrays.asList(Limits.SMALL)); //= -1 A [1, 97, 3]
        System.out.println(new Derived(4).given + " " + new Derived(4) { }.half + " " + Derived.created); //= 4 2.5 2
        System.out.println(after('a') + " " + widened(narrowed())); //= b 7.0

        Object any = 3;
        Comparable ordered = 'x';
        System.out.println((int) any + " " + (char) ordered + " " + (long) (Integer) 4 + " " + (Number) 5f); //= 3 x 4 5.0
        try { System.out.println((long) any); } catch (ClassCastException e) { System.out.println("no long"); } //= no long

        Integer two = 2;
        Boolean more = true;
        int[][] grid = new int[two][after('\0')];
        for (Integer i = 0; more; i++, more = i < two) grid[i][0] = ~i << two;
        do more = !more; while (!more);
        assert more : two;
        System.out.println(grid[0][0] + " " + grid[1][0]); //= -4 -8
        switch (after('a')) { case 98: System.out.println("ninety-eight"); } //= ninety-eight

        List list = new ArrayList();
        for (Long each : new long[] {5, 1}) list.add(each * two);
        list.remove(1);
        for (long each : list) System.out.println(each); //= 10

        Integer spread = // boxed
            two /* unboxed */ +
            two;
        System.out.println(spread + " " + new Throwable().getStackTrace()[0].getLineNumber()); //= 4 50
    }
}
