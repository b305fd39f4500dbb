// features: algebraic
// Differentiates a formula and tidies the result, with an algebraic class and nested patterns.
algebraic class Formula {
    case X;
    case Constant(int value);
    case Sum(Formula left, Formula right);
    case Product(Formula left, Formula right);

    Formula derivative() {
        switch (this) {
            case X: return new Constant(1);
            case Constant(_): return new Constant(0);
            case Sum(f, g): return new Sum(f.derivative(), g.derivative());
            case Product(f, g): return new Sum(new Product(f.derivative(), g), new Product(f, g.derivative()));
        }
    }

    Formula simplified() {
        switch (this) {
            case Sum(f, g): return new Sum(f.simplified(), g.simplified()).reduced();
            case Product(f, g): return new Product(f.simplified(), g.simplified()).reduced();
            default: return this;
        }
    }

    Formula reduced() {
        switch (this) {
            case Product(Constant(0), _):
            case Product(_, Constant(0)): return new Constant(0);
            case Product(Constant(1), f): return f;
            case Product(f, Constant(1)): return f;
            case Sum(Constant(0), f): return f;
            case Sum(f, Constant(0)): return f;
            case Sum(f, g): return f.equals(g) ? (Formula) new Product(new Constant(2), f) : this;
            default: return this;
        }
    }

    String written() {
        switch (this) {
            case X: return "x";
            case Constant(n): return "" + n;
            case Sum(f, g): return "(" + f.written() + " + " + g.written() + ")";
            case Product(f, g): return f.written() + " * " + g.written();
        }
    }
}

public class Derivative {
    public static void main(String[] args) {
        Formula f = new Sum(new Product(new X(), new X()), new Product(new Constant(3), new X()));
        Formula slope = f.derivative().simplified();
        System.out.println(f.written());      //= (x * x + 3 * x)
        System.out.println(slope.written());  //= (2 * x + 3)
        System.out.println(slope);            //= Sum(Product(Constant(2), X), Constant(3))
    }
}
