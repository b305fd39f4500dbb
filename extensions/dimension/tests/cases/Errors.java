// features: dimension
class Errors {
    static final Dim<int, L> FAR = 300;
    Dim<double, L> d;
    Dim<double, T> t;
    Dim<int, L> n;
    static Dim<double, a> sum(Dim<double, a> x, Dim<double, a> y) { return x + y; }
    static void walk(Dim<double, L> x) { }

    void add() { t = t + d; }                           //~ error cannot add L to T
    void once() { d = (d + t) * 2 + t; }                //~ error cannot add T to L
    void plain() { d = d - 1; }                         //~ error cannot subtract a plain number from L
    void remainder() { d %= t; }                        //~ error cannot take the remainder of L by T
    boolean compare() { return d / t / t < d * d; }     //~ error cannot compare L T^-2 with L^2
    void scale() { d *= t; }                            //~ error cannot use `*=` to turn L into L T
    void scalePlain(double x) { x /= t; }               //~ error turn a plain number into T^-1
    void count() { n++; }                               //~ error cannot add a plain number to L
    void countDown() { --n; }                           //~ error cannot subtract a plain number from L
    void choose(boolean b) { d = b ? d : t; }           //~ error cannot choose between L and T
    void least() { d = Math.min(d, t); }                //~ error cannot compare L with T
    void root() { d = Math.sqrt(d); }                   //~ error found `Dim<double, L^(1/2)>`
    void sine() { Math.sin(d); }                        //~ error cannot be called with (Dim<double, L>)
    void bits() { n = n << 1; }                         //~ error `<<` cannot be applied to `Dim<int, L>`
    void moreBits() { n &= n; }                         //~ error cannot be applied to `Dim<int, L>`
    void index(int[] xs) { xs[n] = 0; }                 //~ error expected `int`, found `Dim<int, L>`
    void frozen() { FAR += FAR; }                       //~ error `FAR` is final
    void unset() { Dim<int, L> x; x += n; }             //~ error `x`

    double drop() { return d; }                         //~ error expected `double`, found `Dim<double, L>`
    Object box() { return d; }                          //~ error expected `Object`
    void assign() { d = 2.0; }                          //~ error expected `Dim<double, L>`, found `double`
    void variable(double x) { Dim<double, L> y = x; }   //~ error found `double`
    void argument() { walk(2.0); }                      //~ error cannot be called with (double)
    void narrow() { n = d; }                            //~ error expected `Dim<int, L>`, found `Dim<double, L>`
    Dim<int, L> fraction = 2.5;                         //~ error found `double`
    Dim<byte, L> tooFar = FAR;                          //~ error found `Dim<int, L>`
    Dim<double, T> otherConstant = FAR;                 //~ error found `Dim<int, L>`
    Dim<double, T>[] array = new double[1];             //~ error found `double[]`
    void recast() { t = (Dim<double, T>) d; }           //~ error cannot cast L to T
    void truth() { d = (Dim<double, L>) true; }         //~ error `boolean` cannot be cast

    void solve() { d = sum(d, t); }                     //~ error cannot be called with (Dim<double, L>, Dim<double, T>)
    void misspelt() { d = sum(dd, d); }                 //~ error no variable or field `dd`
    Dim<double, a> lie(Dim<double, a> x) { return x * x; }  //~ error found `Dim<double, a^2>`
    void rigid(Dim<double, a> x) { walk(x); }           //~ error cannot be called with (Dim<double, a>)
    void hidden(final Dim<double, a> x) {
        new Object() { void f(Dim<double, a> y) { y += x; } };  //~ error cannot add a to a'
    }
    Dim<double, a> field;                               //~ error no parameter has the dimension variable `a`
    Dim<double, b> result(Dim<double, a> x) { return x; }  //~ error variable `b`

    Dim<double, LT> joined;                             //~ error there is no dimension `LT`
    Dim<boolean, L> flag;                               //~ error only a number can have a dimension
    Dim<double, 2> two;                                 //~ error the only number that is a dimension is `1`
    Dim<double, T^2L> glued;                            //~ error `2L` is not
    Dim<double, T^(1/0)> infinite;                      //~ error divides by zero
    Dim<double, T^99999999999> huge;                    //~ error passes 1000000
    void grow(Dim<double, T^1000000> x) { x = x * t; }  //~ error passes 1000000
    interface Scale { Dim<double, a> apply(Dim<double, a> x); }
    class Special implements Scale { public Dim<double, L> apply(Dim<double, L> x) { return x; } }  //~ error cannot implement
    class Square implements Scale { public Dim<double, b^2> apply(Dim<double, b> x) { return x * x; } }  //~ error cannot implement
    void twin(Dim<double, L> x) { }
    void twin(Dim<double, T> x) { }                     //~ error `twin
}
