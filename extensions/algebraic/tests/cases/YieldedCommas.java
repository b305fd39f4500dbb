// features: algebraic,exprblock
// source: 17
import java.util.List;
import java.util.Map;
import java.util.function.IntBinaryOperator;

@SuppressWarnings("unchecked")
public class YieldedCommas {
    algebraic static class Shape { case Dot; case Line(int); case Box(int, int); }

    static int size(Shape shape) {
        return switch (shape) {
            case Dot -> (new int[] {1, 2}).length;
            case Line(n) -> (switch (n) { case 1, 2 -> 10; default -> 20; });
            case Box(w, h) -> ((Map<List<String>, Integer>) (Object) Map.of(List.of(), w * h)).get(List.of());
        };
    }

    static Object cast(Shape shape, Object value) {
        return switch (shape) {
            case Dot -> (Map<List<String>, Integer>) value;
            default -> value;
        };
    }

    static IntBinaryOperator operator(Shape shape) {
        return switch (shape) {
            case Dot -> (a, b) -> a + b;
            default -> (a, b) -> a * b;
        };
    }

    public static void main(String[] args) {
        System.out.println(size(new Dot()) + " " + size(new Line(2)) + " " + size(new Box(2, 3))); //= 2 10 6
        System.out.println(cast(new Dot(), Map.of()) + " " + operator(new Dot()).applyAsInt(3, 4)); //= {} 7
        int n = args.length;
        n++;
        System.out.println(switch (n) { default: yield (({ int a = n, b = 2; return a + b; })); }); //= 3
    }
}
