// features: dimension
// source: 21
import static java.lang.Math.abs;

class NewerErrors {
    record Rod(Dim<double, L> length) { }
    interface Timer { Dim<double, T> now(); }

    void inferred(Dim<double, L> d, Dim<double, T> t) { var v = d; v = t; }                     //~ error expected `Dim<double, L>`, found `Dim<double, T>`
    Timer lambda(Dim<double, L> d) { return () -> d; }                                          //~ error expected `Dim<double, T>`, found `Dim<double, L>`
    Timer reference(Rod rod) { return rod::length; }                                            //~ error expected `Dim<double, T>`, found `Dim<double, L>`
    void pattern(Object o) { if (o instanceof Rod(double plain)) { } }                          //~ error cannot be matched as a `double`
    void imported(Dim<double, L> d) { double plain = abs(d); }                                  //~ error expected `double`
    void boxed(Dim<double, L> d) { Double plain = d; }                                          //~ error expected `Double`
    void generic(Dim<double, L> d) { java.util.List.of(d); }                                    //~ error no `of` can be called with (Dim<double, L>)
    void chosen(int n, Dim<double, L> d, Dim<double, T> t) { var v = switch (n) { case 0 -> d; default -> t; }; } //~ error expected `Dim<double, L>`, found `Dim<double, T>`
}
