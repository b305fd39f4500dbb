// features: rlp
// source: 21
import java.util.*;
import java.util.function.*;

public class Newer {
    record Point(rlp<double> x, rlp<double> y) { }

    static int side(Object object) {
        return object instanceof Point(rlp<double> x, var y) ? sign(x - y) : 9;
    }

    public static void main(String[] args) {
        rlp<double> one = 1.0;
        var same = one;
        System.out.println(sign(one - same) + " " + side(new Point(one, same)) + " " + side(new Point(2, 1))); //= 0 0 1
        List<rlp<double>> all = new ArrayList<>();
        all.add(3.0);
        all.add(one);
        all.sort((a, b) -> sign(a - b));
        for (var each : all) System.out.println((double) each);
        //= 1.0
        //= 3.0
        Supplier<rlp<double>> kept = () -> one;
        var chosen = switch (args.length) { case 0 -> kept.get(); default -> 2.0; };
        System.out.println(sign(chosen - one));                                      //= 0
        System.out.println(new Point(one, same));                                    //= Point[x=1.0, y=1.0]
    }
}
