// features: nullsafe
// source: 25
import java.util.*;

public class Newest {
    record Person(String name, Person boss) {
        Person { name = name?.strip() ?: throw new IllegalArgumentException(); }
        Person(Person other) { this(other?.boss()?.name() ?: "nobody", null); }
    }

    static int line() { return new Throwable().getStackTrace()[1].getLineNumber(); }

    static String describe(Object value) {
        return switch (value) {
            case Person person when person.boss()?.name()?.isEmpty() ?: false -> "unnamed boss";
            case Person person when person.boss()?.name() instanceof String boss -> boss;
            case null, default -> value?.toString() ?: "nothing";
        };
    }

    public static void main(String[] words) {
        var ann = new Person(" Ann ", new Person("Bo", null));
        System.out.println(describe(ann) + " " + describe(null) + " " + new Person(ann.boss()).name()); //= Bo nothing nobody
        var seen = new ArrayList<String>();
        switch (words.length) {
            case 0 -> Optional.of(seen).orElse(null)?.add(ann // the value
                .name()
                ?.concat("@" + line()));
            default -> seen?.clear();
        }
        System.out.println(seen); //= [Ann@28]
    }
}
