import java.util.*;
import lombok.*;
import lombok.experimental.*;

class Beans {
    @Data static class Account<T extends Comparable<T>> {
        static int opened;
        final long number;
        final String bank = "first";
        @NonNull T owner;
        boolean isOpen, frozen, island;
        Boolean isShared;
        int $scratch;
        int[] days[];
        @Getter(AccessLevel.NONE) @Setter(AccessLevel.PROTECTED) String pin;
        String note, uRL;

        String getnote() { return note; }
        @Tolerate void setPin(int digits) { }
        void setURL(String... parts) { }
        boolean getFrozen() { return frozen; }
    }

    @Value @With static class Point {
        int x;
        @NonFinal int y;
        @PackagePrivate boolean isFixed;
        int origin = 0;
        static String unit;
    }

    @Value(staticConstructor = "of") @NonFinal static class Pair<A, B extends Number> { A a; B b; }
    @Value @EqualsAndHashCode(callSuper = false) static class Named extends Random { String name; }
    @Data static class OwnEquals { int n; public boolean equals(Object other) { return false; } }

    @Accessors(fluent = true, prefix = {"m", "_"}) @Getter @Setter @AllArgsConstructor
    static class Fluent {
        int mSize, more, _count;
        @Accessors(fluent = false, makeFinal = true) boolean mIsOn;
        @Setter static int mTotal;
        @Setter class Inner { int mDepth; }
    }

    @FieldDefaults(level = AccessLevel.PROTECTED, makeFinal = true) @RequiredArgsConstructor
    @NoArgsConstructor(force = true, access = AccessLevel.PACKAGE)
    static class Defaults { int a; private int b; @NonFinal int c; static int d; }

    @WithBy @AllArgsConstructor
    static class Changing<T> { char c; long l; float f; boolean isB; List<T> items; }
    @With abstract static class Shape { int sides; }
    @With record Range(int from, @With(AccessLevel.PRIVATE) int to) { }

    @Getter @ToString @AllArgsConstructor enum Size { SMALL(1); final int width; }
    @StandardException static class Refused extends Exception { Refused(String why) { } }

    @UtilityClass static class Tools {
        int calls;
        final int limit = 3;
        int next() { return calls++; }
        class Part { }
    }

    @FieldNameConstants static class Row { int id; transient int cached; @FieldNameConstants.Exclude int x; }
    @FieldNameConstants(asEnum = true, innerTypeName = "Column", onlyExplicitlyIncluded = true)
    static class Table { @FieldNameConstants.Include int id; int other; }
    @FieldNameConstants static class Partly { int a, b; static class Fields { static int a; } }

    @lombok.extern.slf4j.Slf4j static class Talkative { void f() { log.info("hello"); } }
    @lombok.extern.java.Log enum Quiet { }

    interface Store<K> {
        <V extends K> V put(K key, V... values) throws java.io.IOException;
        void clear();
        int size();
    }
    interface Clearable { void clear(); }
    static class Front<T> {
        @lombok.experimental.Delegate(excludes = Clearable.class) Store<List<T>> store;
        @lombok.experimental.Delegate(types = Runnable.class) Thread thread() { return null; }
        public int size() { return 0; }
    }
}
