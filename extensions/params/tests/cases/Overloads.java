// features: params
// source: 17
// javac sees no names, so the translation must lead it to the overload that the names chose.
import java.util.concurrent.Callable;
import java.util.function.*;

public class Overloads {
    static String put(Object value) { return "value"; }
    static String put(String text) { return "text"; }
    static String put(long amount) { return "amount"; }
    static String put(int code) { return "code"; }
    static String run(Runnable task) { return "task"; }
    static String run(Callable<Integer> job) { return "job"; }
    static String pair(String name, int age) { return "name first"; }
    static String pair(int age, String name) { return "age first"; }
    static String tag(int id, String... labels) { return "labels"; }
    static String tag(int number) { return "number"; }
    static <T> String wrap(T any) { return "any"; }
    static String wrap(String word) { return "word"; }
    static String open(String path, int mode) { return "exact"; }
    static String open(CharSequence path, long mode, boolean isLazy = true) { return "lazy"; }
    static String draw(String label = "l", int size) { return label + size; }
    static String draw(StringBuilder label = new StringBuilder("b"), int radius) { return label + "r" + radius; }
    static String draw(String label = "m", boolean isBold) { return label + isBold; }
    static String emit(Object event, int times = 2) { return "event" + times; }
    static String emit(String line) { return "line"; }

    static class Box {
        final String kind;
        Box(Object content) { kind = "content"; }
        Box(String label) { kind = "label"; }
        Box(int width, Object depth = "d") { kind = "depth " + depth; }
        Box(int width, String name) { kind = "name"; }
    }

    public static void main(String[] args) {
        System.out.println(put(value: "a") + " " + put(text: "a") + " " + put(amount: 1) + " " + put(value: 1) + " " + put(value: null)); //= value text amount value value
        System.out.println(run(task: () -> "".length()) + " " + run(job: () -> 1) + " " + run(task: ""::length)); //= task job task
        System.out.println(pair(name: "a", age: 1) + ", " + pair(age: 1, name: "a")); //= name first, age first
        System.out.println(tag(id: 1) + " " + tag(number: 1) + " " + wrap(any: "a") + " " + wrap(word: "a")); //= labels number any word
        System.out.println(open(path: "p", mode: 1) + " " + open(path: "p", mode: 1L) + " " + open("p", 1, isLazy: false)); //= exact lazy lazy
        System.out.println(draw(size: 1) + " " + draw(radius: 2) + " " + draw(isBold: true)); //= l1 br2 mtrue
        System.out.println(emit(event: "e") + " " + emit(line: "e") + " " + emit("e") + " " + emit(1)); //= event2 line line event2
        System.out.println(new Box(content: "c").kind + " " + new Box(1).kind + " " + new Box(1, depth: "e").kind); //= content depth d depth e
        System.out.println(put(text: "kept as it is")); //= text
        System.out.println(put(code: switch (args.length) { default -> 1; } + 1) + pair(name: "", age: 1 < 2 ? 3 : 4)); //= codename first
    }
}
