// features: params
// source: 8
import java.io.IOException;
import java.util.*;
import java.util.function.*;

public class Methods {
    static final StringBuilder trace = new StringBuilder();
    static <T> T log(String step, T value) { trace.append(step); return value; }
    static void say(Object value) { System.out.println(value + "/" + trace); trace.setLength(0); }

    static String pad(String text, int width = text.length() + 2, char fill = '.') {
        while (text.length() < width) text += fill;
        return text;
    }
    static String three(int a = log("A", 1), int b = log("B", a + 1), int c = log("C", b + 1)) { return "" + a + b + c; }
    static String kinds(byte b = 1, long l = 'a', Integer boxed = 2, Object any = 3, int[][] grid = {{4}, {}}, int row[] = {5}) {
        return b + " " + l + " " + boxed + " " + any + " " + grid[0][0] + row[0];
    }
    static int late(int seed, IntSupplier next = () -> seed + 1) { seed = 0; return next.getAsInt() + seed; }
    static int size = 7;
    static int same(int size = size, IntUnaryOperator by = extra -> extra * 2, int extra = 0) { return by.applyAsInt(size) + extra; }
    static int read() throws IOException { return 9; }
    static int risky(int n = read(), int more = 0) throws IOException { return n + more; }
    static String join(String glue = "-", String... parts) { return "[" + String.join(glue, parts) + "]"; }
    @SafeVarargs
    static <T> int count(int start = 100, T... items) { return start + items.length; }
    static <T extends Comparable<T>, R> List<R> sorted(List<T> items, Comparator<? super T> by = Comparator.naturalOrder(), Function<? super T, R> as) {
        List<T> copy = new ArrayList<>(items);
        copy.sort(by);
        List<R> result = new ArrayList<>();
        for (T item : copy) result.add(as.apply(item));
        return result;
    }
    static <T> List<T> grown(T first = null, List<T> into = new ArrayList<>()) { into.add(first); return into; }
    static <T> String first(List<T> items, Function<T, String> show, int skip = 0, String end) { return show.apply(items.get(skip)) + end; }

    private int next = 1;
    private synchronized int ticket(int number = this.next++, int step = next) { return number * 10 + step; }
    @Deprecated
    @SuppressWarnings("rawtypes")
    static int raw(List list = new ArrayList(), int plus = 1) { return list.size() + plus; }

    interface Greeter {
        String greet(String name = "world", String mark = mark());
        default String mark() { return "!"; }
        static Greeter of(String word = "hello", String gap = " ") { return (name, mark) -> word + gap + name + mark; }
    }

    public static void main(String[] args) throws IOException {
        say(pad("a") + pad("b", 2) + pad("c", fill: '*') + pad(width: 2, text: "d")); //= a..b.c**d./
        say(three()); //= 123/ABC
        say(three(b: log("b", 5))); //= 156/bAC
        say(three(c: log("c", 0), a: log("a", 7))); //= 780/caB
        say(three(c: log("c", 0), b: log("b", 0), a: log("a", 0))); //= 000/cba
        say(kinds() + ", " + kinds(boxed: null, any: null)); //= 1 97 2 3 45, 1 97 null null 45/
        say(late(4) + " " + same() + " " + same(extra: 1) + " " + risky(more: 1)); //= 5 14 15 10/
        say(join() + join("+", "a", "b") + join(parts: "c") + join(parts: new String[] {"d", "e"}) + join(glue: "")); //= [][a+b][c][d-e][]/
        say(count() + " " + count(items: new ArrayList<String>())); //= 100 101/
        say(sorted(Arrays.asList("b", "a"), as: word -> word.toUpperCase())); //= [A, B]/
        List<Number> numbers = grown(1);
        say(numbers + " " + Methods.<String>grown(into: new LinkedList<>()) + grown()); //= [1] [null][null]/
        List<? extends Number> wild = numbers;
        say(first(wild, number -> "" + number.doubleValue(), end: ";")); //= 1.0;/

        Methods methods = new Methods();
        say(methods.ticket() + " " + methods.ticket(step: 0) + " " + log("r", methods).ticket(step: log("s", 1), number: log("n", 2))); //= 12 20 21/rsn
        Methods was = methods;
        say(methods.ticket(step: (methods = new Methods()).next, number: was.next)); //= 31/
        say(raw(plus: 2) + Greeter.of().greet() + Greeter.of(gap: "_").greet(mark: "?")); //= 2hello world!hello_world?/

        Function<String, String> padder = Methods::pad;
        Supplier<String> plain = Methods::three;
        say(padder.apply("e") + plain.get()); //= e..123/ABC
        int i = 0;
        for (; i < 2 && three(b: i++, a: i).startsWith("1"); three(c: log("c", 0), a: log("a", 0))) trace.append('.');
        say(i); //= 2/C.caBC
        Runnable run = () -> three(b: log("b", 0), a: log("a", 0));
        run.run();
        say(new Object() { int twice(int n = 4, int by = 2) { return n * by; } }.twice(by: 3)); //= 12/baC
    }
}
