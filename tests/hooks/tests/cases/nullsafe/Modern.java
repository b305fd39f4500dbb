// features: nullsafe
// source: 17
import java.util.*;
import java.util.function.Supplier;

public class Modern {
    static List<String> names(boolean present) { return present ? List.of("a", "bb") : null; }

    public static void main(String[] words) {
        int size = names(false)?.size() ?: -1;
        System.out.println(size + " " + (names(true)?.size() ?: -1)); //= -1 2
        names(true)?.forEach(name -> System.out.print(name));
        Supplier<String> first = () -> names(true)?.get(0)?.toUpperCase();
        List<String> none = names(false) ?: new ArrayList<String>();
        System.out.println(first.get() + none); //= abbA[]
    }
}
