// features: nullsafe
// source: 8
import java.util.*;
import java.util.concurrent.Callable;
import java.util.function.*;

@SuppressWarnings("overloads")
public class Chains {
    static class Node {
        Node next;
        int[] sizes = {3, 4};
        byte small = 1;
        class Inner { int depth = 2; }
        <T> List<T> none() { return new ArrayList<>(); }
        Node self() { calls++; return this; }
        void touch() { calls++; }
    }

    @SuppressWarnings("rawtypes")
    static List raw() { return Arrays.asList(1); }

    static int calls;
    static void show(Object value) { System.out.println(value); }
    static String kind(long n) { return "primitive"; }
    static String kind(Object o) { return o == null ? "null" : o.getClass().getSimpleName(); }
    static String run(Runnable action) { action.run(); return "ran"; }
    static String run(Callable<Integer> action) { return "called"; }
    static String each(Consumer<Node> action) { return "consumer"; }
    static String each(Function<Node, Object> action) { return "function"; }
    static <T extends Comparable<T> & CharSequence> Integer rank(T a, T b) { return a?.compareTo(b); }
    static Integer first(List<? extends Number> numbers) { return numbers?.get(0)?.intValue(); }

    public static void main(String[] words) {
        Node node = new Node(), none = null;
        show(none?.next.next.sizes[calls++] + " " + node?.sizes[1] + " " + calls); //= null 4 0
        show(node?.next?.next?.self()); //= null
        show(kind(node?.small) + " " + kind(none?.small) + " " + kind(node.self()?.sizes.length)); //= Byte null Integer
        show(node?.new Inner().depth + " " + none?.new Inner() { }); //= 2 null
        List<String> inferred = node.self()?.none();
        show(inferred + " " + node?.<Map<String, List<String>>>none().size()); //= [] 0
        show(rank("a", "b") + " " + rank(null, "b") + " " + first(Arrays.asList(2.5))); //= -1 null 2
        try { show((none?.next).next); } catch (NullPointerException e) { show("ended"); } //= ended
        (node?.self()).next = node;
        show(node?.sizes[0] < node?.sizes[1] && node?.next instanceof Object); //= true

        Object fromRaw = raw()?.get(0);
        show(fromRaw != null && raw()?.size() == 1); //= true

        calls = 0;
        show(run(() -> node.self()?.touch()) + " " + run(() -> node.self()?.self()) + " " + run(() -> node?.sizes.length)); //= ran ran called
        show(each(n -> n?.next) + " " + calls); //= function 4
        Consumer<List<String>> add = list -> list?.add("x");
        add.accept(null);
        add.accept(inferred);
        show(inferred); //= [x]

        calls = 0;
        for (node.self()?.touch(); calls < 7; none?.touch(), node.self()?.self()) if (calls > 4) none?.touch(); else node?.touch();
        show(calls); //= 7
        Supplier<String> text = node?.sizes.getClass()::getSimpleName;
        show(text.get() + node.self()?.sizes?.clone()[0]); //= int[]3
    }
}
