/** Uses each template that might draw a warning from javac, and each runtime class that goes with one. */
public class Lint {
    algebraic class Shape {
        case Dot;
        case Sized(int a, long b, char c, byte d, boolean e, float f, double g, String h, int[][] i, complex j, complex[] k);
        case Boxed(Dot dot, Sized sized, Integer n);
    }
    algebraic class Mark { case At(rlp<double> x, rlp<int>[] ys, Dim<double, L> d); }

    static Integer[] counts = {1, 2};
    static Character[] letters = {'a'};
    static complex[] cells = new complex[2];
    Long total = 0L;

    static int next() { return 0; }

    static int size(Shape shape) {
        switch (shape) {
            case Dot: return 0;
            case Boxed(Dot, Sized(1, _, _, _, true, _, _, "h", _, 0, _), 2): return 1;
            case Boxed(_, sized, _): return sized.a;
            default: return 2;
        }
    }

    static double area(Dim<double, L> side, Dim<int, L> steps) {
        Dim<double, L> sum = steps;
        Dim<double, L>[] sides = (Dim<double, L>[]) new double[1];
        sum += Math.sqrt(side * side) + sides[0];
        return sum / side;
    }

    public static void main(String[] args) {
        Integer n = 0;
        Short small = 1;
        int sum = n++ + --n + small++ + counts[next()]++ + ++letters[next()] + (counts[next()] += next());
        new Lint().total *= 2;
        complex z = 1;
        for (int step : new int[] {1, 2}) cells[next()] += z * step;
        while (z.abs() < 9) z = z * z + complex(1, 1);
        rlp<double> x = sum;
        rlp<int> y = 2;
        switch (new At(x, null, 0 * (Dim<double, L>) 1)) { case At(1, _, _): sum++; default: }
        sum += ({ return Math.abs(({ return -1; })) + String.valueOf(({ return args; })).length(); });
        Object nothing = ({ return null; });
        boolean any = table (sum > 1 : T F, nothing == null : F *);
        System.out.println(sign(x * y - 3) + " " + y + " " + any + " " + size(new Dot()) + " " + cells[0]);
    }
}
