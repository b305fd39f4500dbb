// features: complex
// source: 17
import java.util.List;

class GenericErrors {
    static <T> List<T> with(List<? extends T> others, T one) { return null; }

    <N extends Number> void f(complex z, N number, List<Integer> boxes, List<? extends complex> source) {
        z = (complex) number; //~ error cannot be cast
        List<complex> all = with(boxes, 1); //~ error found `List<Integer>`
        all = List.of(z, true); //~ error no type arguments
        source.add(z); //~ error no `add` can be called
        z = z == 1 ? null : z; //~ error expected `complex`, found `Object`
    }
}
