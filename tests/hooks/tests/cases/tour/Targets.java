// features: tour, nullsafe
// source: 17
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;

public class Targets {
    Targets(List<Number> numbers) { System.out.println(numbers); }
    Targets(int a) { this(a, 2.5, 3L); }

    static String sum(List<Number> numbers) { return "numbers " + numbers; }
    static <T> T first(List<T> items) { return items.get(0); }
    static <T> T get(Supplier<T> supplier) { return supplier.get(); }
    static String none() { return null; }

    public static void main(String[] args) {
        List<Number> numbers = args.length == 0 ? new List(1, 2) : new List();
        System.out.println(sum(new List(1)) + sum(args.length > 0 ? numbers : new List(3))); //= numbers [1]numbers [3]
        System.out.println(first(get(() -> new List("in", "lambda"))).length()); //= 2
        List<Integer> whole = new List(4);
        System.out.println(sum(~whole) + sum(just!(new ArrayList<>()))); //= numbers [4]numbers []
        Function<String, Integer> length = just!(s -> s.length());
        System.out.println(length.apply(none() ?: "abc") + sum(do! { int n = 5; } (new List(n)))); //= 3numbers [5]
        new Targets(1); //= [1, 2.5, 3]
    }
}
