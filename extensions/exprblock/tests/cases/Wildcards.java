// features: exprblock
// source: 17
// The type of a block is captured, as that of a variable or a call is.
import java.util.*;

public class Wildcards {
    static <T> T first(List<T> items) {
        return items.get(0);
    }

    public static void main(String[] args) {
        Map<String, ? extends CharSequence> names = Map.of("a", "Ada");
        List<? super String> sink = new ArrayList<Object>();
        List<? extends Number> sizes = List.of(2.5);

        System.out.println(({ return names; }).get("a").length()); //= 3
        System.out.println(({ sink.clear(); return sink; }).add("x")); //= true
        System.out.println(first(({ sink.clear(); return sizes; })).intValue()); //= 2
        var same = ({ sink.clear(); return sizes; });
        same = List.of(7);
        for (Number size : ({ sink.clear(); return same; })) System.out.println(size); //= 7
    }
}
