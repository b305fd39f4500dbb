// source: 17
class LookAlikeErrors {
    interface Both<T> { default void f(T t) { } default void f(String s) { } }
    class Heir implements Both<String> { } //~ error Both.f(

    int f(int k, byte small, String text) {
        var number = switch (k) { case 0 -> small; default -> 'a'; };
        small = number; //~ error found `int`
        k = switch (text) { case "" -> 1; }; //~ error it misses `_`
        return switch (k) { case 1 -> 1; }; //~ error it misses `_`
    }
}
