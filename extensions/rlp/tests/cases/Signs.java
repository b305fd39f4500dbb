// features: rlp
public class Signs {
    static final double THIRD = 1.0 / 3;
    static rlp<double> unassigned;
    static String trace = "";
    static final rlp<double> ONE = 1;
    final int initial = sign(ONE - 2), given;

    Signs(int given) { this.given = given; }
    Signs() { this(sign(ONE)); }

    static rlp<double> traced(String mark, rlp<double> x) { trace += mark; return x; }
    static void print(Object text) { System.out.println(text); }

    static class Own {
        static int sign(double x) { return 7; }
        static int call() { return sign(1.0); }
    }

    public static void main(String[] args) {
        print(new Signs().initial + " " + new Signs().given + " " + Own.call());            //= -1 1 7

        // Floating point gets each of these wrong.
        rlp<double> big = 1e17, huge = 1e308, tiny = 4.9e-324, third = THIRD;
        print(sign(big + ONE - big) + " " + sign(3 * third - 1) + " " + sign(1e17 + 1 - 1e17));  //= 1 -1 1
        print(sign(huge * huge - huge * huge * 2) + " " + sign(-tiny * tiny));              //= -1 -1
        rlp<long> most = Long.MAX_VALUE, less = Long.MAX_VALUE - 1;
        print(sign(most - less) + " " + sign(less - 9223372036854775807L) + " " + sign(most * most));  //= 1 -1 1
        print(sign(-2147483648) + " " + sign(+ONE - 1 / 2) + " " + sign('b' - 97 * ONE));   //= -1 1 1

        // A tie goes to the first order of the perturbation that does not vanish.
        rlp<double> x = 2, y = 2, copy = x, all[] = {x, y};
        int order = sign(x - y);
        print(order * order + " " + (order + sign(y - x)) + " " + sign(x - 2) * sign(x - 2));  //= 1 0 1
        print(sign((x - y) * (x - y)) + " " + sign((x - y) * (x - y) * (x - y) * (x - y) * (x - y)) * order);  //= 1 1
        print(sign(x - copy) + " " + sign(all[1] - traced("", y)) + " " + sign((x + y) * (x - y) - x * x + y * y));  //= 0 0 0
        print(sign((rlp<double>) x - x) + " " + Math.abs(sign((rlp<double>) (double) x - x)));  //= 0 1

        // What was never assigned is one perturbed zero.
        rlp<double>[][] grid = new rlp<double>[2][2];
        print(unassigned + " " + (double) grid[0][0] + " " + sign(grid[1][1] + 1));         //= 0.0 0.0 1
        print(sign(unassigned * unassigned) + " " + sign(unassigned - grid[0][1]));         //= 1 0

        // Operands run once and in order, even on a tie.
        print(sign(traced("a", x) /* minus */ -  // a tie
                   traced("b", x) * (1 +
                   0 * traced("c", y))) + trace);                                           //= 0abc
        print(sign(x - (x = 1)) + " " + sign((sign(x) > 0 ? y : 0) - y));                   //= 1 0

        rlp<int> whole = 'A';
        rlp<byte> small = 100;
        rlp<float> single = 16777217;
        rlp<double> widened = whole;
        String text = "" + whole;
        text += small;
        print(text + " " + single + " " + widened + " " + sign(widened - whole));           //= 65100 1.6777216E7 65.0 0
        print((long) less + " " + (int) third + " " + (rlp<int>) 2.9);                      //= 9223372036854775806 0 2

        rlp<double> endless = Double.POSITIVE_INFINITY;
        try {
            sign(endless - x);
        } catch (ArithmeticException refused) {
            print(refused.getMessage());                             //= sign needs finite values, and one is Infinity
        }
    }
}
