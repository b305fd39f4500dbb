// features: nullsafe
// source: 8
public class WithoutRoom {
    static String find(String key) { return key.isEmpty() ? null : " " + key; }

    interface Names { String FIRST = find("")?.trim() ?: find("first")?.trim(); } //~ lacks Serializable

    enum Level {
        LOW(find("low")?.trim()), //~ lacks Serializable
        HIGH(find("") ?: LOW.name ?: throw new AssertionError()); //~ lacks Serializable

        final String name;
        Level(String name) { this.name = name; }
    }

    static class Base {
        final Object value;
        Base(Object value) { this.value = value; }
    }

    static class Strict extends Base {
        static final Integer LENGTH = find("static")?.length();
        final String own = find("own")?.trim(), other = find("") ?: own;
        Strict(String key) { super(find(key)?.trim() ?: throw new IllegalArgumentException("no key")); } //~ lacks Serializable
        Strict() { this(find("")?.trim() ?: "default"); }
    }

    static class Box<T> extends Base {
        Box(java.util.function.Supplier<T> source) { super(source.get() ?: throw new IllegalStateException()); }
    }

    public static void main(String[] words) {
        System.out.println(Names.FIRST + " " + Level.LOW.name + " " + Level.HIGH.name); //= first low low
        System.out.println(new Strict().value + " " + new Strict("a").other + " " + Strict.LENGTH); //= default own 7
        System.out.println(new Box<>(() -> 1).value); //= 1
        try { new Strict(""); } catch (IllegalArgumentException e) { System.out.println(e.getMessage()); } //= no key
    }
}
