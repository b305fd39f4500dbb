// source: 21
import java.util.*;

public class LookAlikes {
    static int a = 1, b = 2;

    static class Box<T> { Box(boolean x, boolean y) { System.out.print(x && y); } }
    enum Choice { FIRST(a < b, b > a) { }, SECOND(a < b, b > a) { }; Choice(boolean x, boolean y) { } }
    record Entry<K>(Map<K, K> map) { }
    <T> LookAlikes(Map<T, T> map) { }
    static <T> boolean both(boolean x, boolean y) { return x && y; }
    static Box<String> box() { return new Box<String>(a < b, b > a); }

    static String name(Object o) {
        return switch (o) {
            case Entry<?>(Map<?, ?> map) -> "entry";
            case String record when (record.isEmpty()) -> "empty";
            case String var when var.length() == 1 -> "short";
            case String s when both(a < b, b > a) -> "long";
            default -> { yield (new HashMap<String, Integer>()).toString(); }
        };
    }

    public static void main(String[] args) {
        box();
        new Box<String>(a < b, b > a) { };
        LookAlikes.<String>both(a < b, b > a);
        System.out.println(); //= truetrue
        System.out.println(name("") + name("x") + name("xy") + name(1)); //= emptyshortlong{}
        Object map = switch (a) { default -> { yield (new HashMap<String, Integer>()); } };
        byte small = 1;
        var number = switch (a) { case 0 -> small; default -> (short) 1; };
        number = (short) 300;
        System.out.println(map + " " + number); //= {} 300
    }
}
