// features: algebraic
// source: 21
class NewerErrors {
    algebraic class Box<T extends Number> { case Empty; case Full(T value); }

    int missed(Box<Integer> box) { return switch (box) { case Full(_) -> 1; }; }                     //~ error Empty
    int noValue(Box<Integer> box) { return switch (box) { case Empty -> { } default -> 1; }; }       //~ error yield
    int leaves(Box<Integer> box) { for (;;) return switch (box) { case Empty -> 0; default -> { break; } }; } //~ error jump
    String typed(Box<Integer> box) { return switch (box) { case Full(n) -> n; default -> ""; }; }    //~ error Integer
    void mixed(Box<Long> box) { switch (box) { case Empty -> { } default: } }                        //~ error arrows
    void shared(Box<Long> box) { switch (box) { case Empty, Full(n) -> { } } }                       //~ error share
    void declared(Box<Long> box) { switch (box) { case Full(Long n) -> n.intValue(); default -> { } } } //~ error type
    Object bound = new Full<String>("");                                                             //~ error String
}
