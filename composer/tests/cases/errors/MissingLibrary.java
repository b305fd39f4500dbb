// source: 21
// A library that is not on the class path gets an error at each import, and none where it is used.
import java.util.*;
import java.util.function.*;
import absent.Part; //~ error there is no package `absent`
import static absent.Parts.all; //~ error there is no package `absent`
import static java.util.List.of;
import static absent.Parts.of; //~ error there is no package `absent`

class MissingLibrary {
    interface Store<K, V> { V get(K key); void put(K key, V value); }
    abstract static class Shelf<K, V> implements Store<K, V> {
        V last;
        Shelf(V first) { }
        final void sweep(Part part) { }
        void clean(Part part) { }
    }

    // An unknown type argument must not make the supertype raw.
    static class Labels extends Shelf<Part, String> implements Store<Part, String> {
        Labels() { super(""); }
        @Override public String get(Part key) { return last.trim(); }
        @Override public void put(Part key, String value) { last = value; }
        void sweep(List<Part> parts) { }
        @Override void clean(Part part) { }
    }

    static class Lengths implements Function<String, Part>, Comparator<Map<String, Part>> {
        @Override public Part apply(String text) { return null; }
        @Override public int compare(Map<String, Part> a, Map<String, Part> b) { return 0; }
    }

    interface Maker { <T extends Part> T make(List<T> from); }

    static class Gear extends Part { }

    @Part private final int count;
    private final Part first;
    private final List<Part> rest;

    MissingLibrary(Labels labels) {
        this.count = labels.last.length();
        this.first = null;
        rest = null;
    }

    MissingLibrary() {
        count = 0;
        this.first = null;
        rest = null;
    }

    static <T> T pick(Map<T, Part> from) { return null; }
    static <T> void each(Part source, Consumer<T> action) { }
    static void show(List<String> list) { }
    static void show(Set<String> set) { }

    void uses(Labels labels, Gear gear, Map<String, Part> parts) {
        int length = labels.get(first).length() + pick(parts).length();
        var picked = pick(new HashMap<>());
        each(first, text -> System.out.println(text.length()));
        show(gear);
        show(Optional.of(gear).get());
        of(1, 2, 3).size();
        all().forEach(part -> part.turn());
        List<Integer> sizes = List.of("a").stream().map(new Lengths()).map(part -> part.size()).toList();

        Store<String, Part> store = new Store<String, Part>() {
            @Override public Part get(String key) { return null; }
            @Override public void put(String key, Part value) { }
        };
        Maker maker = new Maker() {
            @Override public <T extends Part> T make(List<T> from) { return from.get(0); }
        };
    }

    static class Jam extends Part { }

    int branches(Object value, Gear gear) {
        try { } catch (Jam | IllegalStateException e) { } catch (Gear e) { }
        int kind = switch (value) { case String text -> 1; case Gear other -> 2; default -> 3; };
        return switch (gear) { case Runnable task -> kind; default -> 0; };
    }

    // Mistakes that owe nothing to the library are still found.
    int mistakes(Part part, Gear gear, List<String> words) {
        String text = 1; //~ error expected `String`
        words.add(1, 2); //~ error no `add` can be called
        words.stream().map(word -> word.lenght()); //~ error has no method `lenght`
        nothing(part); //~ error there is no method `nothing`
        return words.toString(); //~ error expected `int`
    }

    static class Idle implements Runnable { //~ error does not implement
        Part part() { return null; }
    }
}
