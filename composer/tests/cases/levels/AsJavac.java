// source: 21
// unchanged
// javac: -nowarn
import java.util.*;
import java.util.function.*;

/** Corners in which it takes javac's own reading of the JLS to accept what people write. */
public class AsJavac {
    interface Node<N extends Node<N>> { }
    static class Builder<B> { static <B extends Builder<B>> B create() { return null; } }
    record Words(@SafeVarargs String... all) { public String[] all() { return all; } }

    private class Secret { }
    static class Heir extends AsJavac { Object secret = new Secret(); }

    static class Holder<T extends Map<String, String>> { T.Entry<String, String> entry; }

    static List<Node<?>> boundGoesWithoutSaying(List<Node<? extends Node<?>>> nodes) { return nodes; }

    static <T extends Number> T number() { return null; }
    static String pick(String text) { return "text"; }
    static String pick(Number number) { return "number"; }

    static <T> List<List<T>> wrapped(List<? extends T> all) { return all.stream().map(one -> List.of(one)).toList(); }

    static class Outer<T> {
        class Inner<U> implements Supplier<U> { public U get() { return null; } }
        boolean isInner(Supplier<T> supplier) { return supplier instanceof Inner<?>; }
    }

    interface Pairs { default void forEach(BiConsumer<Object, Object> action) { } }
    static class Table extends HashMap<Object, Object> implements Pairs { }

    static class Check<S extends Check<S, A>, A> { }
    static class Many<S extends Many<S, A, E, C>, A extends Iterable<? extends E>, E, C extends Check<C, E>> extends Check<S, A> { }
    static <T> Object narrowed(Check<?, ?> any, Many<?, ? extends List<? extends T>, T, ?> many) {
        return any == many ? (Many<?, ?, ?, ? extends Many<?, ?, ?, ?>>) any : (Check<? extends Many<?, ?, ?, ?>, ?>) many;
    }

    static class Sink implements Source<Object> { public void feed(Consumer<Object> sink) { } }
    interface Source<T> { void feed(Consumer<? super T> sink); }

    static <T> T first(Iterable<? extends Supplier<? extends T>> suppliers) { return null; }
    static int hash(Supplier<?>[] suppliers) { return first(Arrays.asList(suppliers)).hashCode(); }

    static void annotated(Map<? extends Number, String> map, @SuppressWarnings("unused") int size) { }

    public static void main(String[] args) {
        List.of(2).forEach(n -> { switch (n) { case 2: System.out.println("two"); } }); //= two
        var kind = switch (args.length) { case 0 -> Integer.class; default -> Long.class; };
        System.out.println(kind.getSimpleName() + " " + pick(number())); //= Integer number
        class Chain {
            Chain next() { Chain next = new Chain(); return next; }
        }
        List<Class<?>> types = Arrays.stream(Words.class.getRecordComponents()).map(java.lang.reflect.RecordComponent::getType).toList();
        System.out.println(types.size()); //= 1
        Supplier<Object> ofOne = () -> List.of(Builder.create());
    }
}
