// features: params,extmethods,complex,dimension,algebraic,exprblock,tables
// source: 17
import extension WithOthers.Texts.*;

public class WithOthers {
    static class Texts {
        static String wrap(String text, String left = "(", String right = ")") { return left + text + right; }
    }

    algebraic class Tree {
        case Leaf;
        case Fork(Tree left, int weight);
        int total(int start = 0, int factor = 1) {
            return switch (this) { case Leaf -> start; case Fork(left, weight) -> left.total(factor: factor, start: start + weight * factor); };
        }
    }

    record Wave(complex phase = 1, int steps = ({ int n = 1; while (n < 5) n *= 2; return n; })) { }
    static complex turn(complex z, complex by = complex(0, 1), complex plus = 0) { return z * by + plus; }
    static Dim<double, L> walk(Dim<double, L> from = 1.0, Dim<double, L> by = from) { return from + by; }
    static String pick(boolean isOn, int n = ({ int m = 2; return m * m; })) { return isOn + "" + n; }
    static int clock;

    public static void main(String[] args) {
        System.out.println("a".wrap() + "b".wrap(right: "]") + ("c" + ++clock).wrap(right: "" + ++clock, left: "" + ++clock)); //= (a)(b]3c12
        System.out.println(new Fork(weight: 2, left: new Fork(new Leaf(), 3)).total(factor: 10)); //= 50
        System.out.println(turn(2) + " " + turn(plus: 1, z: complex(1, 1)) + " " + new Wave(steps: 1).phase() + " " + (new Wave() with (phase: 3)).steps()); //= 0.0+2.0i 0.0+1.0i 1.0+0.0i 8
        Dim<double, L> step = 4.0;
        System.out.println(walk() + " " + walk(by: step)); //= 2.0 5.0
        boolean isLong = clock > 1;
        System.out.println(pick(isOn: table (isLong : T *, clock < 0 : * T))); //= true4
    }
}
