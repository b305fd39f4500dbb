// source: 17
class AsJavacErrors {
    static class Outer { static class Member { } }
    static class Box<T> { }
    static class Early<T extends Outer> extends Box<T.Member> { } //~ error the type variable `T` has no member classes

    static class Twins<T> { void take(T value) { } void take(String text) { } }
    static class Both extends Twins<String> { } //~ error are both inherited here

    void local() {
        interface Local { @interface Mark { } } //~ error an annotation interface cannot be declared in a block
    }
    void own() { int n = n + 1; } //~ error `n` may not have a value
    void captured(int n) { Runnable task = () -> System.out.println(n); n++; } //~ error effectively final
}
