// features: rlp
// source: 17
// What was never assigned is one perturbed zero, whatever code gets to see it.
import java.util.List;
import java.util.Optional;

public class Zeros {
    record Point(rlp<double> x, rlp<int> y) { }

    rlp<int> count;

    rlp<int> count() { return count; }

    public static void main(String[] args) {
        rlp<double>[] xs = new rlp<double>[2];
        Point origin = new Point(xs[0], new Zeros().count);
        System.out.println(origin + " " + origin.equals(new Point(xs[1], new Zeros().count))); //= Point[x=0.0, y=0] true
        System.out.println(List.of(xs) + " " + sign(xs[0] - xs[1])); //= [0.0, 0.0] 0
        System.out.println(Optional.of(new Zeros()).map(Zeros::count)); //= Optional[0]
    }
}
