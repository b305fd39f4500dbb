// features: dimension
// source: 17
// Dimension variables are solved in calls that need Java's inference too.
import java.util.List;
import java.util.function.Supplier;

public class Inference {
    interface Rate { Dim<double, L T^-1> of(Dim<double, L> way, Dim<double, T> time); }
    interface Side { Dim<double, L> of(Dim<double, L^2> area); }
    interface Any { void take(Dim<double, a> value); }
    interface Length { void take(Dim<double, L> value); }
    interface Both extends Any, Length { }

    static Dim<double, a b^-1> ratio(Dim<double, a> x, Dim<double, b> y) { return x / y; }
    static Dim<double, a> root(Dim<double, a^2> x) { return Math.sqrt(x); }
    static String root(String text) { return text; }
    static <E> Dim<double, a> each(List<E> items, Dim<double, a> x) { return x / items.size(); }
    static Dim<double, a> times(Supplier<Integer> count, Dim<double, a> x) { return x * count.get(); }
    static <E> E first(Dim<double, a> x, Dim<double, a> y, E less, E more) { return x < y ? less : more; }

    public static void main(String[] args) {
        Dim<double, L> way = 12;
        Dim<double, T> time = 4;
        Rate rate = Inference::ratio;
        Side side = Inference::root;
        System.out.println(rate.of(way, time) + " " + side.of(way * way)); //= 3.0 12.0

        way = each(List.of("a", "b"), way);
        time = times(() -> 2, time);
        List<String> order = List.of(first(way, way * 2, "less", "more"));
        System.out.println(way + " " + time + " " + order); //= 6.0 8.0 [less]

        way = times(() -> 2, switch (args.length) { case 0 -> way; default -> -way; });
        System.out.println("" + way); //= 12.0
    }
}
