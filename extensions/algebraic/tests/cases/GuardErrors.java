// features: algebraic
// source: 17
class GuardErrors {
    algebraic class Shape { case Dot; case Circle(int radius); }

    enum Side { LEFT, RIGHT }

    int f(Shape shape, Side side, boolean flag) {
        switch (side) {
            case LEFT when flag -> { } //~ error `--source 21`
            default -> { }
        }
        switch (shape) {
            case Circle(r) when r -> { } //~ error expected `boolean`, found `int`
            case Circle(_) when false -> { } //~ error its guard is `false`
            case Dot -> { }
            case Dot when flag -> { } //~ error can never match
            default -> { }
        }
        switch (shape) {
            case Circle(r) when r > 0: //~ error cannot declare the variable `r`
            case Dot: break;
        }
        return switch (shape) { //~ error does not match `Circle(_)`
            case Dot -> 0;
            case Circle(r) when r > 0 -> r;
        };
    }
}
