// features: interpolation
// source: 8
import java.lang.annotation.*;
import java.util.*;
import java.util.function.*;

@SuppressWarnings("overloads")
public class Places {
    @Retention(RetentionPolicy.RUNTIME)
    @interface Path { String value() default "/\{Base.VERSION}"; }
    interface Base { int VERSION = 3; String ROOT = "v\{VERSION}"; }
    enum Size {
        SMALL("\{Base.ROOT}-s");
        final String code;
        Size(String code) { this.code = code; }
    }

    final String label;
    Places(String label) { this.label = label; }
    Places(int n) { this("#\{n}"); }

    static String take(Consumer<Integer> action) { return "consumer"; }
    static String take(Function<Integer, String> function) { return function.apply(4); }
    static <T> T same(T value) { return value; }

    @Path("\{Base.ROOT}/run")
    public static void main(String[] words) throws Exception {
        Path path = Places.class.getMethod("main", String[].class).getAnnotation(Path.class);
        System.out.println(path.value() + " " + Size.SMALL.code + " " + new Places(7).label); //= v3/run v3-s #7
        switch ("v3!") {
            case "\{Base.ROOT}?": System.out.println("asked"); break;
            case "\{Base.ROOT}!": System.out.println("told"); break; //= told
            default:
        }
        System.out.println(take(n -> "got \{n}")); //= got 4
        System.out.println("\{same(1)}\{same(2)} \{Arrays.<List<String>>asList().size() < 1}"); //= 12 true
        Supplier<Integer> length = "\{Base.ROOT}..."::length;
        System.out.println("\{length.get()} \{Optional.of(2).map(n -> { return "\{n}\{n}"; }).get()}"); //= 5 22
        String[] pair = {"\{1}", "\{2}"};
        for (int i = 0; !"\{i}".equals(pair[1]); i++) System.out.println("\{i & 1}"); //= 0
        //= 1
    }
}
