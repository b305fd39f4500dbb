// features: extmethods
// source: 17
import java.util.*;
import java.util.function.*;
import java.util.stream.*;
import extension text.Words.*;
import extension text.Sizes.*;
import extension text.Sizes.twin;
import extension java.util.Objects.requireNonNull;
import text.Words.Secretive;

public class Main {
    static Secretive secretive() { return new Secretive(); }

    public static void main(String[] args) {
        System.out.println("a".shout() + "a".kind() + 1.5.kind() + new int[0].kind() + "a".twin() + "a".unseen()); //= Atextobjectcellsby namepublic
        System.out.println("banana".length() + " " + "banana".length('a') + " " + "a".repeat(2) + "a".repeat("-")); //= 6 3 aaa-a
        System.out.println(secretive().hidden() + "a".tagged() + "b".tagged(1, 2)); //= extensiona[]b[1, 2]

        List<String> inferred = Collections.emptyList().requireNonNull();
        List<Number> widened = List.of(1).plus(2.5);
        List<String> made = new ArrayList<>().plus("m");
        System.out.println(inferred + "" + widened + made + widened.<Number>plus(3)); //= [][1, 2.5][m][1, 2.5, 3]

        String text = "variable";
        System.out.println(text.weight()); //= 8

        Function<String, String> unbound = String::shout;
        Function<String, String> byQualifier = Object::kind;
        BiFunction<String, String, String> notOwn = String::repeat;
        BiFunction<String, Integer, String> own = String::repeat;
        System.out.println(unbound.apply("u") + byQualifier.apply("") + notOwn.apply("a", "+") + own.apply("b", 2)); //= Uobjecta+abb
        System.out.println(Stream.of("bb", "a", "ccc").sorted(Comparator.comparing(String::weight).reversed()).map(String::shout).toList()); //= [CCC, BB, A]
        System.out.println(Stream.of("x", "y").map("ab"::repeat).map("t"::tagged).toList()); //= [t[abxab], t[abyab]]
    }
}
