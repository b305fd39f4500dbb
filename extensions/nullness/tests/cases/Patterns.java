// features: nullness
// source: 21
// javac: -nowarn
// unchanged
import java.lang.annotation.*;

@NullMarked
abstract class Patterns {
    record Pair<A extends @Nullable Object>(A first, @Nullable Object second) { }
    abstract void use(Object value);

    void components(Pair<@Nullable String> open, Pair<String> full) {
        if (open instanceof Pair(String first, var second)) use(first); //~ warning `first` may be
        if (full instanceof Pair(String first, var second)) use(first);
        if (full instanceof Pair(var first, Object second)) use(second); //~ warning `second` may be
        if (full instanceof Pair(var first, String second)) use(second);
    }

    void labels(@Nullable Object o) {
        switch (o) {
            case null -> use(o); //~ warning `o` may be null
            case String s when s.isEmpty() -> use(o);
            default -> use(o);
        }
    }
}

@interface NullMarked { }
@Target(ElementType.TYPE_USE) @interface Nullable { }
