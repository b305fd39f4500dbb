// features: params
// source: 17
// unchanged
import java.io.StringReader;
import java.util.*;
import java.util.function.*;

public class PlainJava {
    @interface Range { int low() default 0; int[] high() default {}; }
    enum Day { MON, TUE, WED }
    static int with(int n) { return n; }
    static boolean all(boolean... values) { return values.length > 0; }

    @Range(low = 1, high = {2})
    public static void main(String[] args) throws Exception {
        int a = 0, b = 1, with = 2, cells[] = {0};
        Map<String, List<Integer>> map = new HashMap<>();
        for (int i = 0, j = 1; i < j; i++) a = with(b = i) + with(cells[0] = 1);
        try (StringReader one = new StringReader(""); StringReader two = one) { a += two.read(); }
        for (final Map.Entry<String, List<Integer>> entry : map.entrySet()) a = entry.getValue().size();
        switch (Day.TUE) { case MON, TUE: with (with); break; default: }
        Arrays.asList(1).forEach(n -> cells[0] = n);
        BiFunction<Integer, Function<Object, String>, String> apply = (n, f) -> f.apply(n);
        boolean isAll = all(a < b, with > b, (isAll = true));
        System.out.println(apply.apply(a, String::valueOf) + with(isAll ? a : b) + (long) with (b)); //= 000
    }
}
