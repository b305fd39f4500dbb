// source: 25
// unchanged
import module java.base;

record Point(int x, int y) { }

class Positive extends AtomicLong {
    private static final long serialVersionUID = 1;
    final String name;
    Positive(long value) {
        if (value < 0) throw new IllegalArgumentException();
        name = "positive";
        super(value);
    }
}

int count;

void main() {
    for (var _ : List.of(1, 2)) count++;
    BiFunction<Object, Object, Integer> first = (point, _) -> point instanceof Point(var x, _) ? x : 0;
    IO.println(new Positive(count + first.apply(new Point(3, 4), null))); //= 5
}
