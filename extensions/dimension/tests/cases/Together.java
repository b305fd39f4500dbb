// features: dimension,autoboxing,foreach
import java.util.*;

public class Together {
    static Dim<double, a^2> square(Dim<double, a> x) { return x * x; }

    public static void main(String[] args) {
        Integer two = 2;
        Dim<double, L> total = (Dim<double, L>) two;
        for (Dim<double, L> side : new Dim<int, L>[] {1, 2}) total += side * two;
        List readings = new ArrayList();
        readings.add((double) total);
        for (Dim<double, L> reading : readings) total += reading;
        total /= two;
        Double ratio = total / total;
        Boolean yes = true;
        System.out.println((yes ? total : (Dim<int, L>) 0) + " " + ratio + " " + square(two));  //= 8.0 1.0 4.0
    }
}
