import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.*;

import java.io.*;
import java.util.*;
import java.util.function.*;
import java.util.stream.*;

/** Generic calls, lambdas and patterns of many shapes. */
public class Orchard<F extends Orchard.Fruit & Comparable<F>> implements Iterable<F> {
    enum Season { SPRING, SUMMER, AUTUMN { @Override int yieldOf(int trees) { return trees * 9; } }; int yieldOf(int trees) { return trees; } }
    sealed interface Fruit permits Apple, Pear { String name(); double weight(); }
    record Apple(String name, double weight) implements Fruit, Comparable<Apple> {
        Apple { if (weight < 0) throw new IllegalArgumentException(name); }
        public int compareTo(Apple other) { return Double.compare(weight, other.weight); }
    }
    record Pear(String name, double weight, Season... seasons) implements Fruit { }
    interface Picker<T, X extends Exception> { T pick(int row) throws X; }

    private final List<F> fruit = new ArrayList<>();
    private final Map<Season, Set<? extends F>> ripe = new EnumMap<>(Season.class);

    class Basket<B> { F top; B tag; <R> R weigh(BiFunction<? super F, ? super B, ? extends R> scale) { return scale.apply(top, tag); } }

    public Iterator<F> iterator() { return Collections.unmodifiableList(fruit).iterator(); }

    static <T, X extends Exception> List<T> pickAll(int rows, Picker<T, X> picker) throws X {
        var picked = new LinkedList<T>();
        for (int row = 0; row < rows; row++) picked.add(picker.pick(row));
        return picked;
    }

    Map<Character, Double> weightByInitial() {
        return fruit.stream().filter(one -> !one.name().isEmpty()).collect(groupingBy(one -> one.name().charAt(0), TreeMap::new, summingDouble(Fruit::weight)));
    }

    Optional<String> heaviest(Season season) {
        return ripe.getOrDefault(season, Set.of()).stream().max(comparing(Fruit::weight)).map(Fruit::name).map(String::trim);
    }

    long harvest(Season season, Integer trees) {
        int base = switch (season) { case SPRING, SUMMER -> trees; case AUTUMN -> { int more = season.yieldOf(trees); yield more + 1; } };
        Basket<int[]> basket = new Basket<>();
        return base > 3 ? basket.weigh((top, tag) -> tag.length * 2L) : (trees == null ? 0 : trees);
    }

    static List<String> read(File file) {
        try (BufferedReader reader = new BufferedReader(new FileReader(file))) {
            return pickAll(3, row -> row + ": " + reader.readLine());
        } catch (IOException | UncheckedIOException failure) {
            return Stream.of(failure.getMessage(), file.getName()).flatMap(text -> Arrays.stream(text.split(" "))).sorted().collect(toCollection(ArrayList::new));
        }
    }

    static String describe(Object thing, List<? super Apple> bin) {
        if (!(thing instanceof Apple apple) || apple.weight() > 1) return thing.getClass().getSimpleName();
        bin.add(apple);
        Supplier<Function<Pear, List<Season>>> seasons = () -> pear -> Arrays.asList(pear.seasons());
        Comparator<Map.Entry<String, Integer>> order = Map.Entry.<String, Integer>comparingByValue().thenComparing(Map.Entry::getKey);
        var counts = Map.ofEntries(Map.entry("a", 1), Map.entry(apple.name(), seasons.get().apply(new Pear("p", 2)).size()));
        return counts.entrySet().stream().sorted(order.reversed()).map(entry -> entry.getKey() + entry.getValue()).collect(joining(", "));
    }

    static int total(List<int[]> rows, List raw) {
        Runnable log = (Runnable & Serializable) () -> System.out.printf("%d%n", rows.size());
        log.run();
        int sum = IntStream.range(0, rows.size()).mapToObj(rows::get).mapToInt(row -> row[0]).sum();
        for (Object item : raw) sum += item instanceof Number number ? number.intValue() : Objects.hash(item, sum);
        return Stream.iterate(sum, n -> n / 2).limit(4).reduce(0, Integer::sum) + Collections.max(List.of(1, 2), (a, b) -> b - a);
    }
}
