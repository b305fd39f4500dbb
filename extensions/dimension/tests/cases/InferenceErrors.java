// features: dimension
// source: 17
import java.util.List;

class InferenceErrors {
    interface Stretch { Dim<double, L> of(Dim<double, L> side); }
    interface Metres { void set(Dim<double, L> value); }
    interface Seconds { void set(Dim<double, T> value); }
    interface Plain { void set(double value); }
    interface Mixed extends Metres, Seconds { } //~ error their parameters differ
    abstract class Bare implements Plain, Metres { } //~ error their parameters differ

    static Dim<double, a^2> square(Dim<double, a> x) { return x * x; }
    static <E> Dim<double, a> sum(List<E> items, Dim<double, a> x, Dim<double, a> y) { return x + y; }

    void f(Dim<double, L> way, Dim<double, T> time) {
        Stretch stretch = InferenceErrors::square; //~ error found `Dim<double, L^2>`
        time = sum(List.of(), way, way); //~ error found `Dim<double, L>`
        way = sum(List.of(), way, time); //~ error cannot be called
    }
}
