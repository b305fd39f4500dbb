// features: algebraic,complex,foreach
algebraic class Number {
    case Real(double);
    case Complex(complex z);
    case Series(complex[] terms);
}

public class WithComplex {
    static complex unset;

    static complex value(Number number) {
        switch (number) {
            case Real(x): return x;
            case Complex(0): return -1;
            case Complex(z): return z * z;
            case Series(terms):
                complex sum = 0;
                each: for (complex term : terms) { if (term == 9) continue each; sum += term; }
                return sum;
        }
    }

    public static void main(String[] args) {
        Number zero = new Complex(unset);
        System.out.println(zero + " " + zero.equals(new Complex(0)) + " " + (zero.hashCode() == new Complex(0).hashCode()));
        //= Complex(0.0+0.0i) true true
        Number[] numbers = {new Real(2), zero, new Complex(complex(0, 1)), new Series(new complex[] {1, 9, 2})};
        for (Number number : numbers)
            switch (number) { case Real(_): continue; default: System.out.println(value(number)); }
        //= -1.0+0.0i
        //= -1.0+0.0i
        //= 3.0+0.0i
    }
}
