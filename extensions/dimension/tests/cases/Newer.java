// features: dimension
// source: 21
import static java.lang.Math.sqrt;

public class Newer {
    record Trip(Dim<double, L> distance, Dim<double, T> time) {
        Dim<double, L T^-1> speed() { return distance / time; }
    }

    interface Scale { Dim<double, L> of(Dim<double, L> length); }

    static Dim<double, L> total(Dim<double, L>... lengths) {
        Dim<double, L> sum = 0;
        for (var length : lengths) sum += length;
        return sum;
    }

    public static void main(String[] args) {
        Dim<double, L> side = 3;
        Dim<double, T> time = 2;
        var area = side * side;
        Scale twice = length -> length * 2;
        Object trip = new Trip(twice.of(sqrt(area)), time);
        if (trip instanceof Trip(Dim<double, L> distance, var taken)) {
            Dim<double, L T^-1> speed = switch (args.length) { case 0 -> distance / taken; default -> side / time; };
            System.out.println(speed + " " + total(distance, side));                 //= 3.0 9.0
        }
    }
}
