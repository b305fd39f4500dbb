import java.io.*;
import java.util.*;
import lombok.*;
import lombok.experimental.*;

@ExtensionMethod({Arrays.class, Code.More.class})
@RequiredArgsConstructor(onConstructor = @__(@Deprecated))
class Code {
    @Getter(lazy = true) private final int lazyLength = this.text.length() + later;
    @Getter(onMethod_ = {@Deprecated}) private final String text;
    static int later;

    static class More {
        public static <T> T or(T value, T other) { return value != null ? value : other; }
        public static int twice(int value) { return 2 * value; }
        public static <T, R> R let(T value, java.util.function.Function<T, R> f) { return f.apply(value); }
    }

    @SneakyThrows @Synchronized int read(Map<String, ? extends List<String>> map) {
        @Cleanup val input = new FileInputStream(text);
        val empty = new ArrayList<>();
        val limit = 3;
        for (val entry : map.entrySet()) empty.add(entry.getValue().get(0).length());
        switch (input.read()) { case limit: return 0; }
        return text.or("").length().twice() + new int[0].stream().sum() + text.let(it -> it.length());
    }

    List<Integer> lengths(List<String> words) {
        words.forEach(word -> word.or("").trim());
        return words.isEmpty() ? null : words.let(all -> new ArrayList<>());
    }

    static class Loud {
        public static StringBuilder trim(String text) { return new StringBuilder(text); }
        public static long hashCode(Preferred preferred) { return 0; }
    }

    static class Counted {
        public static int trim(String text) { return 0; }
    }

    @ExtensionMethod(Loud.class)
    static class Preferred {
        StringBuilder overOwnMethod(String text) { return text.trim().reverse(); }
        int notOnThis() { return this.hashCode(); }
        @ExtensionMethod(Counted.class) class Inner { StringBuilder outerFirst() { return "".trim(); } }
    }

    @ExtensionMethod(value = Loud.class, suppressBaseMethods = false)
    static class Yielding {
        String ownMethod(String text) { return text.trim(); }
    }

    void close() {
        try {
            @Cleanup Reader reader = new StringReader("");
        } catch (IOException failure) {
            @Helper class Helpers { int half(int n) { return n / 2; } }
            later = half(later);
        }
    }

    String column(String name) {
        switch (name) { case Beans.Row.Fields.id: return Beans.Table.Column.id.name(); }
        return "" + Beans.Tools.next();
    }
}
