// source: 8
// unchanged
import java.io.Serializable;
import java.lang.annotation.*;
import java.util.*;
import java.util.function.*;
import java.util.stream.*;

public class Eight {
    @Target(ElementType.TYPE_USE) @interface Sure { }
    @Repeatable(Tags.class) @interface Tag { String value(); }
    @interface Tags { Tag[] value(); }

    interface Named { default String name() { return "named"; } static Named any() { return new Named() { }; } }
    interface Titled { default String name() { return "titled"; } }
    static class Both implements Named, Titled { public String name(@Sure Both this) { return Titled.super.name(); } }

    static String pick(IntSupplier number) { return "int"; }
    static String pick(Supplier<Object> object) { return "object"; }
    static <X extends Throwable> void raise(Supplier<X> failure) throws X { if (failure.get() != null) throw failure.get(); }

    @Tag("a") @Tag("b")
    public static void main(String[] words) {
        int shortest = 2;
        Map<Integer, List<@Sure String>> byLength = Stream.of("a", "bb", "cc", "ddd")
            .filter(word -> word.length() >= shortest)
            .sorted(Comparator.comparing(String::length).thenComparing(Comparator.reverseOrder()))
            .collect(Collectors.groupingBy(String::length, TreeMap::new, Collectors.mapping(String::toUpperCase, Collectors.toList())));
        System.out.println(byLength); //= {2=[CC, BB], 3=[DDD]}
        System.out.println(pick(() -> 1) + " " + pick(() -> "")); //= int object
        Object both = (Runnable & Serializable) () -> raise(() -> null);
        IntFunction<int[]> make = int[]::new;
        Function<Integer, Function<Integer, Integer>> add = a -> b -> a + b;
        System.out.println((both instanceof Serializable) + " " + make.apply(add.apply(1).apply(2)).length); //= true 3
        System.out.println(new Both().name() + " " + Named.any().name()); //= titled named
    }
}
