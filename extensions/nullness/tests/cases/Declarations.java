// features: nullness
// source: 17
// javac: -nowarn
// unchanged
import java.lang.annotation.*;
import java.util.function.*;

@NullMarked
class Declarations {
    interface Source<T extends @Nullable Object> {
        T get();
        void put(T value);
        <S extends @Nullable Object> void any(S s);
    }
    abstract class Full implements Source<String> {
        public abstract @Nullable String get(); //~ warning Source.get()`, which returns `String`
        public void put(@Nullable String value) { }
    }
    abstract class Open implements Source<@Nullable String> {
        public abstract String get();
        public void put(String value) { } //~ warning this parameter is `String`
        public abstract <S> void any(S s); //~ warning this bound is `Object`
    }
    Object anonymous = new Consumer<@Nullable String>() {
        public void accept(String s) { } //~ warning this parameter is `String`
    };
    public boolean equals(Object other) { return false; }

    static String never; //~ warning `never` starts as null
    static String later;
    static { later = ""; }

    class NoConstructor { String name; } //~ warning `name` starts as null
    class Constructors {
        String name;
        @Nullable String nickname;
        Constructors() { this(""); }
        Constructors(String name) { this.name = name; }
        Constructors(int n) { if (n > 0) name = ""; } //~ warning may leave `name` null
        Constructors(long n) { if (n > 0) name = ""; else throw new Error(); }
        Constructors(char c) { setUp(); }
        Constructors(Constructors other) { other.name = ""; } //~ warning may leave `name` null
        private void setUp() { name = ""; }
    }
    class Hushed { @SuppressWarnings("NullAway.Init") String name; }

    record Person(String name, @Nullable String title) {
        Person {
            if (name.isEmpty()) name = null; //~ warning the field `name`
        }
    }
    void records(Person person) {
        new Person("", null).equals(null);
        new Person(null, ""); //~ warning parameter 1
        person.title().length(); //~ warning `person.title()` may be null
    }
}

@interface NullMarked { }
@Target(ElementType.TYPE_USE) @interface Nullable { }
