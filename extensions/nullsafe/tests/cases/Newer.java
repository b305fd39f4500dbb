// features: nullsafe
// source: 11
import java.util.*;

public class Newer {
    static <T> T same(T value) { return value; }

    public static void main(String[] words) {
        var anonymous = new Object() { int size = 3; };
        var both = same(words.length > 0 ? "text" : new StringBuilder("builder"));
        System.out.println(same(anonymous)?.size + " " + same(both)?.length()); //= 3 7
        var kept = same(anonymous) ?: anonymous;
        System.out.println(kept.size + (words.length == 0 && same(anonymous)?.size == 3 ? "!" : "?")); //= 3!
        List<List<?>> lists = List.of(List.of(1));
        System.out.println(lists.get(0)?.get(0)?.toString()); //= 1
    }
}
