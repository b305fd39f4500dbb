// features: exprblock, tables, complex
// source: 17
import java.io.*;
import java.util.*;
import java.util.function.*;

public class Lambdas<T> extends ArrayList<T> {
    private static final long serialVersionUID = 1;

    interface Named {
        default String name() { return ({ String text = this.toString(); return text.substring(0, 1); }); }
    }

    int sizes(int extra) {
        extra++;
        return ({ IntSupplier mine = this::size, inherited = super::size; return mine.getAsInt() + inherited.getAsInt() + extra; });
    }

    static int read(String text) throws IOException {
        return ({ int code; try (Reader in = new StringReader(text)) { code = in.read(); } return code; });
    }

    static void again() throws IOException {
        try { read(""); } catch (Exception e) { int n = ({ if (e != null) throw e; return 0; }); }
    }

    static long count(List<? extends Number> numbers, boolean copy) {
        if (copy) numbers = new ArrayList<>(numbers);
        return ({ long sum = 0; for (var number : numbers) sum += number.longValue(); return sum; });
    }

    public static void main(String[] args) throws IOException {
        System.out.println(new Lambdas<String>().sizes(1) + " " + read("A") + " " + count(List.of(1, 2), true)); //= 2 65 3
        System.out.println(new Named() { public String toString() { return "xy"; } }.name()); //= x

        var point = new Object() { int x = 3; };
        System.out.println(({ return point.x * 2; }));                              //= 6
        System.out.println(({ return new Throwable().getStackTrace()[0].getMethodName(); })); //= main

        java.util.concurrent.Callable<String> failing = ({ int n = 1; return () -> { if (n > 1) throw new Exception(); return ""; }; });
        List<String> empty = ({ return new ArrayList<>(); });
        var inferred = ({ return new ArrayList<>(); });
        inferred.add(1);
        System.out.println(empty + " " + inferred);                                 //= [] [1]
        System.out.println(List.of(1, 2).stream().map(n -> ({ complex z = complex(0, n); return z * z; })).toList()); //= [-1.0+0.0i, -4.0+0.0i]

        Object thing = "word";
        if (thing instanceof String word && ({ int n = word.length(); return n > 3; })) System.out.println(word); //= word
        System.out.println(table (thing instanceof String s && s.isEmpty() : F, thing instanceof List<?> : F)); //= true
        System.out.println(switch (args.length) {
            case 0: yield ({ int n = switch (args.length) { default: yield 4; }; return n; });
            default: yield 0;
        });                                                                         //= 4
        rounds: for (;;) {
            System.out.println(({ char c = 'a'; return c; }) + "" + ({ rounds: for (;;) break rounds; return 1; })); //= a1
            break rounds;
        }
        System.out.println(new ArrayList<String>(List.of("first")) {
            String first(int at) { at--; return ({ return super.get(at); }); }
        }.first(1));                                                                //= first
    }
}
