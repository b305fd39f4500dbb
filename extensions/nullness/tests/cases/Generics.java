// features: nullness
// source: 17
// javac: -nowarn
// unchanged
import java.lang.annotation.*;
import java.util.*;
import java.util.function.*;

@NullMarked
abstract class Generics<T extends @Nullable Object, N> {
    static class Box<V extends @Nullable Object> {
        V value;
        Box(V value) { this.value = value; }
        V get() { return value; }
        void set(V value) { }
        @NonNull V orFail() { return Objects.requireNonNull(value); }
        class Lid { V peek() { return value; } }
    }
    interface Strict<V> { V get(); }
    interface Loose extends Supplier<@Nullable String> { }
    static class Labelled<V extends @Nullable Object> extends Box<@Nullable V> {
        Labelled() { super(null); }
    }
    abstract void use(Object value);

    void variables(T t, N n) {
        use(n);
        use(t); //~ warning `t` may be null
        if (t != null) use(t);
    }
    T keep(T t) { Object o = t; return (T) o; }
    T lose() { return null; } //~ warning the result of `lose()` is `T`
    <S extends T> T below(S s) { return s; }
    <S extends @Nullable T> T notBelow(S s) { return s; } //~ warning `s` may be null

    void members(Box<String> full, Box<@Nullable String> open, Labelled<String> labelled) {
        use(full.get());
        use(open.get()); //~ warning `open.get()` may be null
        use(open.value); //~ warning `open.value` may be null
        use(open.orFail());
        use(labelled.get()); //~ warning may be null
        open.set(null);
        full.set(null); //~ warning parameter 1 of `set(V)` is `String`
    }
    void inner(Box<@Nullable String>.Lid lid) { use(lid.peek()); } //~ warning may be null
    void inherited(Loose loose) { use(loose.get()); } //~ warning may be null

    Box<String> narrow(Box<@Nullable String> b) { return b; } //~ warning does not fit `Generics.Box<String>`
    Box<@Nullable String> widen(Box<String> b) { return b; } //~ warning Box<String>` does not fit
    Box<Box<String>> deep(Box<Box<@Nullable String>> b) { return b; } //~ warning does not fit
    List<String> platform(ArrayList<@Nullable String> all) { return all; } //~ warning does not fit
    Box<String> cast(Box<@Nullable String> b) { return (Box<String>) b; }

    Box<? extends @Nullable String> covariant(Box<String> b) { return b; }
    Box<? super String> contravariant(Box<@Nullable Object> b) { return b; }
    Box<? super @Nullable String> tooLow(Box<Object> b) { return b; } //~ warning does not fit
    Box<? extends Object> bounded(Box<?> b) { return b; } //~ warning Box<?>` does not fit
    Strict<? extends Object> boundedAlready(Strict<?> s) { return s; }
    void captures(Box<?> any, Box<? extends Object> some, Strict<?> strict, Box<? super String> in) {
        use(any.get()); //~ warning `any.get()` may be null
        use(some.get());
        use(strict.get());
        in.set("");
        in.set(null); //~ warning capture of ? super String
    }

    @Nullable String[] covariantArray(String[] xs) { return xs; }
    String[] array(@Nullable String[] xs) { return xs; } //~ warning `@Nullable String[]` does not fit
    void rows(String[] @Nullable [] rows) { use(rows[0]); } //~ warning `rows[0]` may be null

    abstract Strict<@Nullable String> outside(); //~ warning not within the bound of `V`
    abstract Strict<T> maybeOutside(); //~ warning `T` is not within the bound
    abstract Strict<@NonNull T> inside();
    abstract <S> S strictly(S s);
    void written() { this.<@Nullable String>strictly(""); } //~ warning not within the bound of `S`
}

@interface NullMarked { }
@Target(ElementType.TYPE_USE) @interface Nullable { }
@Target(ElementType.TYPE_USE) @interface NonNull { }
