// features: extmethods
// source: 8
import extension java.util.Collections.*;
import java.util.*;
import java.util.function.Supplier;

public class Casts {
    interface Shared { Object FIRST = (Supplier<Integer>) next()::min; }

    static int clock;
    static List<Integer> next() { return Arrays.asList(clock++, 0); }

    public static void main(String[] args) {
        Object whole = (Supplier<Integer> & java.io.Serializable) next()::max;
        System.out.println(clock++ + " " + ((Supplier<Integer>) next()::max).get()); //= 1 2
        System.out.println(clock > 0 && ((Supplier<Integer>) (next()::max)).get() == 3); //= true
        System.out.println(((Supplier<?>) whole).get() + " " + ((Supplier<?>) Shared.FIRST).get() + " " + clock); //= 0 0 5
    }
}
