// features: dimension
public class Variables {
    interface Scale { Dim<double, a> apply(Dim<double, a> x); }

    static class Ratio {
        final double value;
        Ratio(Dim<double, a> x, Dim<double, a> y) { value = x / y; }
    }

    static Dim<double, a^2> square(Dim<double, a> x) { return x * x; }
    static Dim<double, a> root(Dim<double, a^2> x) { return Math.sqrt(x); }
    static Dim<double, a b^-1> over(Dim<double, a> x, Dim<double, b> y) { return x / y; }
    static Dim<double, b a^-1> under(Dim<double, a> x, Dim<double, b> y) { return over(y, x); }
    static Dim<double, a> after(Dim<double, a T^-1> rate, Dim<double, T> time) { return rate * time; }
    static Dim<double, a> first(Dim<double, a b> product, Dim<double, a b^-1> quotient) { return root(product * quotient); }
    static Dim<double, a b> together(Dim<double, a b> x) { return x; }
    static Dim<double, a^4> fourth(Dim<double, a> x) { return square(square(x)); }

    static Dim<double, a> sum(Dim<double, a>[] xs, int from) {
        Dim<double, a> none = 0;
        return xs == null || from == xs.length ? none : xs[from] + sum(xs, from + 1);
    }

    static Dim<double, a> captured(final Dim<double, a> x) {
        class Local {
            Dim<double, a> field = x;
            Dim<double, a b> times(Dim<double, b> y) { return field * y; }
        }
        return new Local().times(x) / x;
    }

    public static void main(String[] args) {
        Dim<int, L> side = 3;
        Dim<double, T> time = 2;
        Dim<double, L> again = root(square(side)), far = after(under(time, side), time * 4);
        Dim<double, L> lengths[] = {again, far, first(side * time, side / time), together(side), captured(side)};
        Dim<double, L> total = sum(lengths, 0);
        Dim<double, T^4> big = fourth(time);
        double plain = square(3) + sum(new double[] {1, 2}, 0) + sum(null, 0) + new Ratio(far, side).value;
        Scale twice = new Scale() { public Dim<double, b> apply(Dim<double, b> x) { return 2 * x; } };
        time = twice.apply(time);
        System.out.println(total + " " + big + " " + plain + " " + time);  //= 24.0 16.0 16.0 4.0
    }
}
