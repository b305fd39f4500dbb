// features: nullness
// source: 17
// javac: -nowarn
// unchanged
import java.lang.annotation.*;
import java.util.*;

@NullMarked
class Uses {
    enum Size { SMALL, LARGE }
    class Inner { }
    String name = "";
    @Nullable Uses next;
    @CheckForNull String[] legacy;
    static int count;

    int call(@Nullable String s) { return s.length(); } //~ warning `s` may be null where it is deref
    String field() { return next.name; } //~ warning `next` may be null
    int staticField() { return next.count; }
    int length(int @Nullable [] xs) { return xs.length; } //~ warning dereferenced
    int element(@Nullable String[] xs) { return xs[0].length(); } //~ warning `xs[0]` may be null
    String wholeArray() { return legacy[0]; } //~ warning `legacy` may be null
    Object inner() { return next.new Inner(); } //~ warning dereferenced
    Runnable bound() { return next::hashCode; } //~ warning dereferenced

    int sum(@Nullable Integer n) { return n + 1; } //~ warning unboxed
    boolean same(@Nullable Integer n) { return n == 1; } //~ warning unboxed
    boolean identical(@Nullable Integer n, Integer m) { return n == m; }
    Integer either(boolean b, @Nullable Integer n) { return b ? n : 0; } //~ warning unboxed
    void test(@Nullable Boolean b) { if (b) count++; } //~ warning unboxed
    void widen(@Nullable Long n) { long m = n; } //~ warning unboxed
    void each(List<@Nullable Integer> ns) { for (int n : ns) count++; } //~ warning the elements are
    String text(@Nullable Integer n, @Nullable String s) { s += n; return s + n; }

    void fail(@Nullable Error e) { throw e; } //~ warning thrown
    void lock(@Nullable Object o) { synchronized (o) { } } //~ warning locked
    void loop(@Nullable List<String> all) { for (String s : all) { } } //~ warning iterated over
    void choose(@Nullable Size size) { switch (size) { default: } } //~ warning switched on

    String give() { return null; } //~ warning this is null, but the result of `give()` is `String`
    String maybe(boolean b) { return b ? "a" : null; } //~ warning may be null, but the result
    void assign() { name = null; } //~ warning the field `name` is `String`
    void store(String[] xs) { xs[0] = null; } //~ warning each element of the array
    String[] listed() { return new String[] {"a", null}; } //~ warning each element of the array
    @Nullable String[] allowed() { return new @Nullable String[] {"a", null}; }
    void pass() { take(1, null); } //~ warning parameter 2 of `take(int, String)`
    void spread() { many("a", null); } //~ warning each element of parameter 1
    void spreadNulls() { manyOrNull("a", null); }
    void take(int n, String s) { }
    void many(String... all) { }
    void manyOrNull(@Nullable String... all) { }

    @SuppressWarnings("nullness") String hushed() { return null; }
    @SuppressWarnings({"unchecked", "NullAway"}) String hushedToo() { return null; }
    @SuppressWarnings("unchecked") String loud() { return null; } //~ warning this is null

    @NullUnmarked String unmarked(String s) { return null; }
    int trusted() { return unmarked(null).length(); }
}

@interface NullMarked { }
@interface NullUnmarked { }
@Target(ElementType.TYPE_USE) @interface Nullable { }
@interface CheckForNull { }
