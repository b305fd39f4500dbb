// features: nullsafe,complex,dimension,exprblock,algebraic,foreach,interpolation
// source: 17
import java.util.*;

public class WithOthers {
    algebraic class Shape { case Dot; case Named(String name); }
    static class Probe { complex signal = complex(3, 4); Dim<double, L> depth = 2.0; }

    public static void main(String[] words) {
        Probe probe = new Probe(), none = null;
        Dim<double, L> zero = 0.0;
        System.out.println("\{probe?.signal} \{none?.signal} \{probe?.signal.abs()}"); //= 3.0+4.0i null 5.0
        System.out.println("\{(none?.signal ?: complex(1, 1)) * 2} \{probe?.depth ?: zero}"); //= 2.0+2.0i 2.0
        System.out.println(({ String text = null; return text; })?.length() ?: ({ return 7; })); //= 7
        Shape shape = new Named(null);
        System.out.println(switch (shape) { case Named(name) -> name?.trim() ?: "?"; case Dot -> "."; }); //= ?
        List<String> names = null;
        for (String name : names ?: List.of("only")) System.out.println(name); //= only
    }
}
