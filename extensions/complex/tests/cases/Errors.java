// features: complex
// differs with: autoboxing
class Errors {
    void all(complex z, String text, double real) {
        real = z;                       //~ error expected `double`, found `complex`
        real += z;                      //~ error expected `double`, found `complex`
        real = (double) z;              //~ error `complex` cannot be cast to `double`
        z = (complex) -1;               //~ error write `(complex) (-x)`
        z = null;                       //~ error expected `complex`, found `null`
        z %= 2;                         //~ error `%` cannot be applied to `complex` and `int`
        z++;                            //~ error `++` cannot be applied to `complex`
        if (z >= 0) { }                 //~ error `>=` cannot be applied
        if (z == null) { }              //~ error `complex` and `null`
        z = complex(text, 1);           //~ error expected `double`, found `String`
        z = complex(1);                 //~ error takes two arguments
        z = new complex(1, 2);          //~ error not a class
        z.reel();                       //~ error did you mean `real`?
        z.add(z, z);                    //~ error `complex` has no method `add`
        real = z.re;                    //~ error `complex` has no field `re`
        Object chained = 2.7;           //~ error expected `Object`, found `double`
        Object[] all = new complex[1];  //~ error found `complex[]`
    }

    complex unset() { complex z; z += 1; return z; } //~ error `z` may not have a value
    void frozen(final complex z) { z *= z; }         //~ error `z` is final
}
