// features: algebraic
class ZeroErrors {
    algebraic class Number { case Real(double value); }

    void f(Number n) {
        switch (n) {
            case Real(0.0):
            case Real(-0.0): //~ error never
            default:
        }
    }
}
