// features: tour, autoboxing
// source: 8
import java.util.function.Function;

public class Arguments {
    Arguments(String name, int size) { System.out.println(name + size); }
    Arguments() { this(.size = 4, .name = "own"); }

    static int note(int n) { System.out.print(n); return n; }
    static String cut(String text, int from, int to) { return text.substring(from, to); }
    static String cut(String text, long to) { return "long"; }
    static String show(Object value, boolean isLoud) { return "object"; }
    static String show(boolean isLoud, String value) { return "string"; }
    static <T, R> R apply(T value, Function<T, R> function) { return function.apply(value); }
    static int twice(int n) { return 2 * n; }

    public static void main(String[] args) {
        System.out.println(cut("hello", .to = note(4), .from = note(1))); //= 41ell
        System.out.println(cut("hello", .to = 2) + cut(.to = 3, .text = "hello", .from = 2)); //= longl
        System.out.println(show(.value = "x", .isLoud = true) + show(.value = 1)); //= stringobject
        System.out.println(apply(.function = s -> s.length(), .value = "abc") + 1); //= 4
        if (args.length == 0 && "hello".cut(.to = note(2), .from = note(0)).equals("he")) new Arguments(); //= 20own4
        System.out.println(note(3).twice() + "abc".apply(s -> s.length()).twice()); //= 312
        new Arguments(.size = 5); //= null5
    }
}
