// features: nullness
// source: 17
// javac: -nowarn
// unchanged
import java.lang.annotation.*;
import java.util.*;

@NullMarked
abstract class Inference {
    static class Box<V extends @Nullable Object> {
        Box(V value) { }
        V get() { throw new Error(); }
        void set(V value) { }
        <R extends @Nullable Object> Box<R> map(Maps<? super V, ? extends R> f) { throw new Error(); }
    }
    interface Maps<A extends @Nullable Object, R extends @Nullable Object> { R apply(A a); }
    interface Gives<R extends @Nullable Object> { R get(); }

    abstract <T extends @Nullable Object> T id(T t);
    abstract <T extends @Nullable Object> Box<T> box(T t);
    abstract <T extends @Nullable Object> void put(Box<T> box, T t);
    abstract <T extends @Nullable Object> T run(Gives<T> gives);
    abstract <T> T strict(T t);
    abstract <T> T orElse(@Nullable T t, T fallback);
    abstract @Nullable String find();
    abstract int measure(String s);
    abstract void use(Object value);

    void fromArguments(@Nullable String s, Box<String> full, Box<@Nullable String> open) {
        use(id(""));
        use(id(id(s))); //~ warning `id(id(s))` may be null
        use(orElse(s, ""));
        strict(s); //~ warning parameter 1 of `strict(T)`
        put(open, s);
        put(full, s); //~ warning parameter 2 of `put(
        use(box(box(s)).get().get()); //~ warning may be null
        use(new Box<>(s).get()); //~ warning may be null
        if (s != null) use(box(s).get());
        var inferred = box("");
        inferred.set(null); //~ warning this is null
    }

    void fromTargets(@Nullable String s) {
        Box<@Nullable String> open = box("");
        Box<Box<@Nullable String>> deep = box(new Box<>(""));
        Box<? extends @Nullable Object> wide = id(box(s));
        Box<String> full = new Box<>(s); //~ warning `s` may be null
        List<String> trusted = Arrays.asList(s);
    }

    void throughFunctions(Box<String> full, Box<@Nullable String> open) {
        use(run(() -> ""));
        use(run(() -> find())); //~ warning may be null
        use(run(() -> { String s = find(); return s == null ? "" : s; }));
        use(run(this::find)); //~ warning may be null
        full.map(s -> s.length()).map(n -> n + 1);
        full.map(s -> find()).map(s -> s.length()); //~ warning `s` may be null
        open.map(this::measure); //~ warning takes `String`, but is given `@Nullable String`
        use(open.map(this::id).get()); //~ warning may be null
        use(open.map(Box::new).get().get()); //~ warning may be null
        Box<String> wanted = full.map(s -> find()); //~ warning Maps.apply(A)` is `String`
    }

    void againstDeclaredFunctions() {
        Gives<@Nullable String> open = () -> null;
        Gives<String> full = () -> null; //~ warning this is null
        full = this::find; //~ warning returns `@Nullable String`, but `String` is wanted
        Maps<@Nullable String, String> f = (String s) -> s; //~ warning this parameter is `String`
        f = (@Nullable String s) -> s + "";
        Gives<Gives<String>> nested = () -> () -> null; //~ warning this is null
    }
}

@interface NullMarked { }
@Target(ElementType.TYPE_USE) @interface Nullable { }
