// features: algebraic
// source: 17
import java.util.List;
import java.util.function.IntSupplier;

public class Guards {
    algebraic class Shape { case Dot; case Circle(int radius); case Tagged(Object name, Shape inner); }

    static boolean asks(String what, boolean answer) {
        System.out.print(what + " ");
        return answer;
    }

    static String size(Shape shape, boolean when) {
        return switch (shape) {
            case Dot when when == false -> "hidden";
            case Circle(r) when r > 9 && List.of(10, 20).stream().anyMatch(n -> n == r) -> "round " + r;
            case Circle(r) when (r > 9) -> { IntSupplier later = () -> r; yield "large " + later.getAsInt(); }
            case Tagged(name, _) when name instanceof String text && !text.isEmpty() -> text.toUpperCase();
            case Circle(_), Shape.Dot when true -> "small";
            case Tagged(_, inner) -> size(inner, when);
        };
    }

    // Every arm returns, so nothing is needed after the switch.
    static int depth(Shape shape) {
        switch (shape) {
            case Tagged(_, inner) when inner instanceof Tagged: return 1 + depth(inner);
            case Tagged(_, _): return 1;
            case Dot: case Circle(_): return 0;
        }
    }

    static void once(Shape shape, boolean answer) {
        final String found;
        switch (shape) {
            case Dot:
            default:
                found = "other";
            case Circle(r) when asks("circle", r > 1):
                found = "circle";
            case Circle(0) when asks("zero", answer):
            case Tagged(_, _) when asks("named", answer):
                found = "stacked";
                break;
        }
        System.out.println(found);
    }

    public static void main(String[] args) {
        System.out.println(size(new Dot(), false) + ", " + size(new Tagged(1, new Dot()), true)); //= hidden, small
        System.out.println(size(new Circle(10), true) + ", " + size(new Circle(11), true)); //= round 10, large 11
        System.out.println(size(new Tagged("sun", null), true) + ", " + size(new Circle(1), true)); //= SUN, small
        System.out.println(depth(new Tagged("", new Tagged("", new Dot())))); //= 2

        once(new Circle(2), true); //= circle circle
        once(new Circle(0), true); //= circle zero stacked
        once(new Circle(0), false); //= circle zero other
        once(new Tagged("", null), true); //= named stacked
        once(new Dot(), true); //= other

        for (Shape shape : List.of(new Circle(1), new Circle(2), new Circle(3))) {
            switch (shape) {
                case Circle(r) when r == 1 -> { continue; }
                case Circle(r) when switch (r) { case 2 -> true; default -> false; } -> System.out.print("two ");
                default -> System.out.print("more ");
            }
            System.out.println(shape); //= two Circle(2)
            //= more Circle(3)
        }
    }
}
