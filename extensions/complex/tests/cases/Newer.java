// features: complex
// source: 21
import java.util.*;
import java.util.function.*;

public class Newer {
    record Point(complex at, complex... others) { }

    static complex zero;

    static String kind(Object object) {
        return switch (object) {
            case complex z when z == 0 -> "zero";
            case complex z -> "number " + z.conj();
            case Point(complex at, var others) -> "point " + (at + others.length);
            default -> "other";
        };
    }

    static <T extends Comparable<T>> T same(T value) { return value; }

    public static void main(String[] args) {
        System.out.println(kind(zero) + ", " + kind(complex(1, 1)) + ", " + kind(new Point(zero, 1, 2))); //= zero, number 1.0-1.0i, point 2.0+0.0i
        System.out.println(new Point(zero).at() + " " + List.of(zero).contains(complex(0, 0))); //= 0.0+0.0i true
        Map<String, complex> sums = new HashMap<>();
        sums.put("a", 1);
        sums.merge("a", complex(0, 2), (x, y) -> x + y);
        ToDoubleFunction<complex> imag = complex::imag;
        Supplier<complex> turned = zero::conj;
        System.out.println(imag.applyAsDouble(sums.get("a")) + " " + turned.get().real()); //= 2.0 0.0
        Integer boxed = 3;
        var z = boxed * complex(0, 1) + same(2.0);
        System.out.println(z);                                                       //= 2.0+3.0i
        List<? extends complex> view = List.of(z);
        for (var each : view) System.out.println(-each);                             //= -2.0-3.0i

        Object found = 1;
        complex w = 1;
        while (!(found instanceof String text)) { w = w * 2; found = "done"; }
        System.out.println(text + " " + w);                                          //= done 2.0+0.0i
    }
}
