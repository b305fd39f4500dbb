// features: foreach,complex
// source: 17
// The casts of a raw collection's elements draw no warning, whatever the variable's type.
import java.util.List;

@SuppressWarnings("rawtypes")
public class Raw {
    static <T> T last(List items) {
        T last = null;
        for (T item : items) last = item;
        return last;
    }

    public static void main(String[] args) {
        List table = List.of(List.of("a", "b"));
        for (@SuppressWarnings("unused") final List<String> line : table) System.out.println(line.get(1)); //= b
        System.out.println(Raw.<Object>last(table)); //= [a, b]

        List roots = List.of(complex(0, 1));
        List<?> unknown = roots;
        for (complex z : roots) System.out.println(z * z); //= -1.0+0.0i
        for (complex z : unknown) System.out.println(z.imag()); //= 1.0
    }
}
