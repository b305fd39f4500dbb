// source: 11
// unchanged
import java.io.StringReader;
import java.util.*;
import java.util.function.BinaryOperator;

public class Eleven {
    interface Greeter { private String word() { return "hello"; } default String greet() { return word(); } }

    public static void main(String[] words) throws Exception {
        var var = new Object() { int count = 1; };
        var sizes = new TreeMap<>(Map.of("a", List.of(1, 2.5)));
        for (var entry : sizes.entrySet()) var.count += entry.getValue().get(1).intValue();
        Comparator<String> order = new Comparator<>() { public int compare(String a, String b) { return 0; } };
        BinaryOperator<Integer> add = (var a, final var b) -> a + b;
        var in = new StringReader("a");
        try (in) { System.out.println(add.apply(var.count, in.read()) + order.compare("", "")); } //= 100
        System.out.println(new Greeter() { }.greet()); //= hello
    }
}
