// features: tour
interface Twice;
interface Twice; //~ error Twice

class Errors {
    @!secret String password() { return ""; }
    String leak() { return password(); } //~ error expected `String`, found `secret`
    void drop() { password(); } //~ warning drops it
    void assign(!int n) { n = 1; } //~ error final
    void call() { assign("1"); } //~ error String
    void never() { try { } catch (java.io.IOException e) if (true) { } } //~ error IOException
    double power() { return 2 ** "3"; } //~ error expected `double`, found `String`
}
