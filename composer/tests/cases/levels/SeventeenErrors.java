// source: 17
sealed interface Pet permits Cat, Dog { }
record Cat() implements Pet { }
class Dog implements Pet { }                                  //~ error must be `final`
final class Fox implements Pet { }                            //~ error not permitted

record Pair(int left, int right) {
    int extra;                                                //~ error only instance fields
    int left() { return left; }                               //~ error must be public
    Pair(int both) { }                                        //~ error must call `this(...)`
}

class SeventeenErrors {
    enum Side { LEFT, RIGHT }
    int misses(Side side) { return switch (side) { case LEFT -> 1; }; } //~ error it misses `RIGHT`
    int silent(int n) { return switch (n) { case 0 -> 1; default -> { } }; } //~ error `yield`
    int leaves(int n) { return switch (n) { case 0 -> 1; default -> { return 2; } }; } //~ error `switch` expression
    void mixed(int n) { switch (n) { case 1 -> n++; case 2: } } //~ error in all of its cases or in none
    void twice(Object o, int s) { if (o instanceof String s) { } } //~ error already declared
    Object never(Pet pet) { return pet instanceof String text; } //~ error `String`
    void outer(int n) { record Local() { int get() { return n; } } } //~ error `n`
}
