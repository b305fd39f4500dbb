// features: collections
// source: 8
import java.util.*;
import java.util.function.*;

public class Literals {
    interface Tables { Map<String, Integer> SIZES = ["s": 1, "m": 2]; } //~ lacks Serializable

    enum Shape {
        SQUARE([1, 1], ["sides": 4, "corners": 4]); //~ lacks Serializable
        final String text;
        Shape(List<Integer> lengths, Map<String, Integer> counts) { text = lengths + "" + counts; }
    }

    static class Named extends ArrayList<Object> {
        private static final long serialVersionUID = 1;
        Named(String name) { super([name, [name: 1, "other": 2]]); } //~ lacks Serializable
    }

    static void show(Object value) { System.out.println(value); }
    static int compared(Map<String, ? extends Comparable<?>> values) { return values.size(); }
    static <T> T first(List<? extends T> values) { return values[0]; }
    static String kind(List<String> texts) { return "list"; }
    static String kind(Map<String, String> texts) { return "map"; }
    static String change(Runnable action) {
        try { action.run(); return "changed"; } catch (UnsupportedOperationException e) { return "-"; }
    }

    public static void main(String[] words) {
        List<Integer> plain = [1, 2]; //~ lacks .<
        List<Object> one = [words], nulls = [null, null], arrays = [words, words];
        List<int[]> primitives = [new int[] {1, 2}];
        show(plain + " " + one.size() + nulls + arrays.size() + primitives.size()); //= [1, 2] 1[null, null]21
        show(Tables.SIZES + " " + Shape.SQUARE.text + " " + new Named("n")); //= {s=1, m=2} [1, 1]{sides=4, corners=4} [n, {n=1, other=2}]
        show(["z": 1, "a": 2, "z": 3, null: null]); //= {z=3, a=2, null=null}
        show([1, "a", 2.5] + " " + [new StringBuilder("b"), new StringBuffer("c")] + [[1], [2.5, 3], []]); //= [1, a, 2.5] [b, c][[1], [2.5, 3], []]
        show(compared(["a": 1, "b": "x"]) + " " + first([1, 2.5]).intValue() + kind([]) + kind([:])); //= 2 1listmap

        Map<String, Supplier<List<String>>> lazy = ["a": () -> ["x"], "b": ArrayList::new];
        List<Set<String>> sets = [new HashSet<>(), Collections.emptySet()];
        show(lazy["a"].get() + " " + lazy["b"].get() + sets); //= [x] [][[], []]
        show(words.length > 0 ? [1] : [2, 3]); //= [2, 3]
        show((Object) [4] + " " + (Collection<Integer>) [5] + (long) [6][0]); //= [4] [5]6
        show([words,].size() + " " + [null,] + ["a": 1, "b": 2,] + (2 > [1][0]) + (8 >> [1][0])); //= 1 [null]{a=1, b=2}true4
        Map<Runnable, Supplier<Integer>> references = [System.out::println: "ab"::length];
        show(references.values().iterator().next().get()); //= 2
        ["a", "b"].forEach(System.out::print);
        show(""); //= ab

        List<String> none = [], single = ["a"];
        Map<String, Integer> empty = [:], entry = ["a": 1];
        show(change(() -> none.add("a")) + change(() -> single[0] = "b") + change(() -> plain[0] += 1)
            + change(() -> empty["a"] = 1) + change(() -> entry["a"]++) + change(Tables.SIZES::clear)); //= ------
    }
}
