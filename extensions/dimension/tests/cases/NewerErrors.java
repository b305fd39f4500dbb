// features: dimension
// source: 21
import static java.lang.Math.abs;

class NewerErrors {
    record Rod(Dim<double, L> length) { }
    interface Timer { Dim<double, T> now(); }

    void inferred(Dim<double, L> d, Dim<double, T> t) { var v = d; v = t; }                     //~ error
    Timer lambda(Dim<double, L> d) { return () -> d; }                                          //~ error
    Timer reference(Rod rod) { return rod::length; }                                            //~ error
    void pattern(Object o) { if (o instanceof Rod(double plain)) { } }                          //~ error
    void imported(Dim<double, L> d) { double plain = abs(d); }                                  //~ error
    void boxed(Dim<double, L> d) { Double plain = d; }                                          //~ error
    void generic(Dim<double, L> d) { java.util.List.of(d); }                                    //~ error
    void chosen(int n, Dim<double, L> d, Dim<double, T> t) { var v = switch (n) { case 0 -> d; default -> t; }; } //~ error
}
