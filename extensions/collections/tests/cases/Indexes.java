// features: collections,foreach
// source: 8
import java.util.*;

public class Indexes {
    static String log = "";
    static <T> T note(String name, T value) { log += name; return value; }
    static void show(Object value) { System.out.println((value + " " + log).trim()); log = ""; }

    static class Row extends ArrayList<String> {
        private static final long serialVersionUID = 1;
        String get(long other) { return "overload"; }
        String head() { return this[0]; }
    }

    public static void main(String[] words) {
        TreeMap<String, Integer> counts = new TreeMap<>();
        counts["a"] = 1; //~ lacks $
        counts["a"] += 2; //~ lacks $
        show(counts["a"]++ + " " + --counts["a"] + " " + (counts["b"] = 9) + counts); //= 3 3 9{a=3, b=9}
        show(note("m", counts)[note("k", "a")] *= note("v", 2)); //= 6 mkv
        show(note("m", counts)[note("k", "c")] = note("v", 0)); //= 0 mkv
        counts.keySet().forEach(key -> counts[key] += 1);
        counts.keySet().forEach(key -> counts[key] = counts[key] * 2);
        show(counts); //= {a=14, b=20, c=2}

        Map<String, List<Long>> groups = new HashMap<>();
        groups["a"] = new ArrayList<>();
        groups["a"].add(1L);
        Integer boxed = 0;
        byte small = 0;
        for (int i = 0; i < 2; groups["a"][boxed] <<= 2) i++;
        show(groups["a"][small]); //= 16

        List<? super Integer> sink = new ArrayList<Number>([0]);
        sink[0] = 5;
        Map<? super String, ? extends Number> source = counts;
        show(sink[0] + " " + source["c"].intValue()); //= 5 2

        show(Optional.of("c").map(key -> counts[key]).map(n -> counts["d"] = n).map(n -> (counts["d"] += n)).get() + 1); //= 5
        int passes = 0;
        for (int n : ["a": passes++, "b": 7].values()) passes += n; //~ lacks Serializable
        show(passes); //= 8

        Row row = new Row();
        row.add("abc");
        show(row.head() + row[0][1] + new StringBuilder("xy")[0] + Arrays.asList("q")[0]); //= abcbxq
    }
}
