// source: 21
class TwentyOneErrors {
    sealed interface Bit { }
    record On() implements Bit { }
    record Off() implements Bit { }
    record Two(Bit high, Bit low) { }

    int misses(Two two) {
        return switch (two) { case Two(On a, Bit b) -> 1; case Two(Off a, On b) -> 2; }; //~ error Two(TwentyOneErrors.Off _, TwentyOneErrors.Off _)
    }
    void statement(Object o) { switch (o) { case String s -> { } } } //~ error does not handle every value
    void dominated(Object o) {
        switch (o) {
            case CharSequence any -> { }
            case String text -> { }                           //~ error can never match
            default -> { }
        }
    }
    void total(Object o) { switch (o) { case Object all -> { } default -> { } } } //~ error has no `default`
    void never(Object o) { switch (o) { case String s when false -> { } default -> { } } } //~ error never true
    void falls(Object o) { switch (o) { case String s: o = s; case Long n: break; default: } } //~ error fall through
    boolean parts(Object o) { return o instanceof Two(Bit one); } //~ error has 2 components, not 1
    boolean plain(Object o) { return o instanceof String(int n); } //~ error is not a record
    boolean primitive(long n) { return n instanceof int small; } //~ error needs an object
}
