// source: 17
// unchanged
import java.util.List;

public class Seventeen {
    sealed interface Term permits Number, Sum { }
    record Number(int value) implements Term { Number { value = Math.abs(value); } Number() { this(0); } }
    record Sum(List<Term> terms) implements Term { Sum(Term... terms) { this(List.of(terms)); } }
    class Inner { static int count = 1; }

    static int value(Term term) {
        if (!(term instanceof Sum sum)) return term instanceof Number number && number.value() > 0 ? number.value() : 0;
        return sum.terms().stream().mapToInt(Seventeen::value).sum();
    }

    public static void main(String[] words) {
        enum Size { SMALL, LARGE, HUGE }
        int yield = value(new Sum(new Number(-1), new Number())) + Inner.count, assigned;
        long chosen = switch (Size.values()[yield]) {
            case SMALL, LARGE -> throw new IllegalStateException();
            case HUGE -> { assigned = 3; yield yield * 2L; }
        };
        System.out.println(chosen + assigned + """
             and "one" \
            line"""); //= 7 and "one" line
    }
}
