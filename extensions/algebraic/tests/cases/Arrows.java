// features: algebraic, complex, exprblock
// source: 17
import java.util.*;
import java.util.function.*;

public class Arrows {
    algebraic class Term {
        case Zero;
        case One;
        case Num(int value);
        case Add(Term left, Term right);
    }

    record Holder(Term term) {
        algebraic class Inside { case Only; }
    }

    static int value(Term term) {
        return switch (term) {
            case Zero -> 0;
            case One -> 1;
            case Num(n) -> n;                   // stays here
            case Add(Zero, right) -> value(right);
            case Add(left, right) -> {
                int sum = value(left);
                yield sum + value(right);
            }
        };
    }

    static String name(Term term) {
        return aswitch (term) {
            case Zero, One: yield "digit";
            case Num(0): throw new IllegalStateException();
            default: yield "other";
        };
    }

    public static void main(String[] args) {
        Term sum = new Add(new Num(3), new Add(new Zero(), new One()));
        System.out.println(value(sum) + " " + name(sum) + " " + name(new One())); //= 4 other digit
        switch (sum) {
            case Add(Num(n), _) -> System.out.println(n);                          //= 3
            case Zero, One -> { }
            default -> throw new AssertionError();
        }
        complex z = switch (sum) { case Add(_, _) -> 2; default -> complex(0, 1); };
        var mixed = switch (sum) { case Num(n) -> n; default -> 0.5; };
        System.out.println(z + " " + mixed);                                       //= 2.0+0.0i 0.5
        IntSupplier later = switch (sum) { case Add(left, _) -> () -> value(left); default -> () -> 0; };
        List<String> words = switch (sum) { case Zero -> List.of(); default -> new ArrayList<>(); };
        System.out.println(later.getAsInt() + " " + words);                        //= 3 []
        System.out.println(List.of(sum, new One()).stream()
            .map(term -> switch (term) { case Add(left, _) -> left; default -> term; }).toList()); //= [Num(3), One]
        System.out.println(1 + switch (args.length) {
            case 0 -> { switch (sum) { case Add(Num(n), _): yield n; default: yield 0; } }
            default -> 0;
        });                                                                        //= 4
        System.out.println(switch (sum) {
            case Add(left, _) -> switch (left) { case Num(n) -> ({ int twice = 2 * n; return twice; }); default -> 0; };
            default -> 0;
        });                                                                        //= 6
    }
}
