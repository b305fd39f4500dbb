// features: extmethods,complex
// source: 8
import java.util.*;
import extension Receivers.*;
import extension java.util.Arrays.*;
import extension java.lang.Character.isDigit;

public class Receivers {
    static final StringBuilder trace = new StringBuilder();
    static <T> T log(String step, T value) { trace.append(step); return value; }

    private static String or(String text, String fallback) { return text == null ? fallback : text; }
    static long twice(long n) { return 2 * n; }
    static complex squared(complex z) { return z * z; }
    static String name(Receivers self) { return "self"; }
    static <T extends Comparable<T>> T larger(T a, T b) { return a.compareTo(b) > 0 ? a : b; }

    String own() { return this.name(); }

    public static void main(String[] args) {
        System.out.println(null.or("none") + log("r", "x").or(log("a", "y")) + trace); //= nonexra
        Integer boxed = 4;
        byte small = 1;
        System.out.println(boxed.twice() + " " + small.twice() + " " + (1 + 2).twice().twice() + " " + '7'.isDigit()); //= 8 2 12 true
        String[] words = {"b", "a"};
        words.sort();
        System.out.println(words.asList() + " " + words.clone().length + " " + words.equals(words.clone())); //= [a, b] 2 false
        System.out.println(complex(0, 1).squared() + " " + new Receivers().own() + " " + "a".larger("b")); //= -1.0+0.0i self b
    }
}
