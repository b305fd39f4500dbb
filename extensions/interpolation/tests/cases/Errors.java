// features: interpolation
// source: 8
class Errors {
    static String changing = "x";
    @interface Tag { String value(); }
    void nothing() { }

    String empty() { return "a \{ } b \{1}"; } //~ error this hole is empty
    String noValue() { return "\{nothing()}"; } //~ error gives no value
    String unknown(int total) { return "\{1} \{totl}"; } //~ error `totl`
    String escape() { return "\q \{1}"; } //~ error `\q` is not an escape
    String lambda() { return "\{() -> 1}"; } //~ error lambda
    long number() { return "\{1}"; } //~ error expected `long`, found `String`
    @Tag("\{changing}") int field; //~ error constant
    Runnable idle = () -> "\{1}"; //~ error lambda
}
