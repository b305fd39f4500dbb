// features: algebraic
// source: 17
// A pattern's variable gets all of its type, also one that cannot be written.
import java.io.Serializable;
import java.util.List;

public class Unspeakable {
    algebraic class Maybe<T> { case None; case Some(T value); }
    algebraic class Ranked<K extends Comparable<K> & Serializable, V> { case At(K key, Maybe<V> value); }

    static <V> Maybe<V> some(V value) { return new Some<>(value); }

    public static void main(String[] args) {
        switch (some(args.length == 0 ? "text" : new StringBuilder())) {
            case Some(v) -> { Serializable s = v; Comparable<?> c = v; System.out.println(v.length()); } //= 4
            case None -> { }
        }

        var lists = new Some<>(List.of(1, "a"));
        switch (lists) {
            case Some(all) -> { Comparable<?> c = all.get(0); Serializable s = all.get(1); System.out.println(s); } //= a
        }

        var ranked = new At<>("k", some(new Object() { int size = 3; }));
        System.out.println(switch (ranked) {
            case At(key, Some(thing)) when thing.size > 2 -> key + thing.size;
            default -> "none";
        }); //= k3

        Ranked<?, ?> any = ranked;
        switch (any) {
            case At(key, _) -> { Comparable<?> c = key; Serializable s = key; System.out.println(s); } //= k
        }
    }
}
