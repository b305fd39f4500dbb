// features: rlp
class Errors {
    rlp<double> x, y;
    int plain(double z) { return sign(x * z); }             //~ error this is a plain `double`
    int call() { return sign(x - Math.sqrt(2)); }           //~ error this is a plain `double`
    int quotient() { return sign(x / y); }                  //~ error `sign` cannot take `/`
    int buried() { return sign(1 + (x + y) * x / 2); }      //~ error `sign` cannot take `/`
    int bits() { return sign(~x); }                         //~ error `sign` cannot take `~`
    int text() { return sign(x + "1"); }                    //~ error not `String`
    int infinite() { return sign(x - 1 / 0.0); }            //~ error not finite
    int misspelt() { return sign(x - yy); }                 //~ error no variable or field `yy`
    void nothing() { sign(nothing()); }                     //~ error gives no value
    int none() { return sign(); }                           //~ error takes one argument
    int two() { return sign(x, y); }                        //~ error takes one argument
    int unset() { rlp<double> z; return sign(z); }          //~ error `z`
    int qualified() { return this.sign(x); }                //~ error no method `sign`
    int branch(boolean b) { return sign(b ? x + y : x); }   //~ error must be the argument of rlp's `sign`

    void outside() { x = x * x + -y * y; }                  //~ error must be the argument of rlp's `sign`
    void update() { x += 1; }                               //~ error must be the argument of rlp's `sign`
    void step() { x++; }                                    //~ error cannot be applied to `rlp<double>`
    boolean less() { return x < y; }                        //~ error write `sign(a - b) < 0`
    boolean equal() { return x == 0; }                      //~ error cannot be compared with `==`
    double drop() { return x; }                             //~ error cast it: `(double)`
    void empty() { x = null; }                              //~ error found `null`
    int member() { return x.hashCode(); }                   //~ error `rlp<double>` has no member
    rlp<int> fraction = 2.5;                                //~ error expected `rlp<int>`, found `double`
    rlp<double> rounds(rlp<long> n) { return n; }           //~ error found `rlp<long>`
    rlp<boolean> flag;                                      //~ error only a number can be perturbed
}
