// features: exprblock
class Errors {
    final int frozen;
    Errors() { frozen = ({ frozen = 1; return 2; }); }                          //~ error cannot assign the final field `frozen`
    Errors(int n) { this(({ return "" + this; })); }                            //~ error before the superclass's constructor
    Errors(long n) { frozen = ({ return frozen; }); }                           //~ error `frozen` may not have a value
    Errors(String s) { frozen = ({ this(); return 1; }); }                      //~ error must be the first statement

    int assigns(int x) { return ({ x = 2; return x; }); }                       //~ error cannot assign `x`
    int updates(int x) { return ({ (x) += 2; return 0; }); }                    //~ error cannot assign `x`
    int counts(int x) { return ({ return ({ return x++; }); }); }               //~ error cannot assign `x`
    int between() { return ({ int y = 0; return ({ return --y; }); }); }        //~ error cannot assign `y`
    int inClass(int x) { return ({ new Object() { int y = x; }; return 0; }); } //~ error must be final
    int shadows(int x) { return ({ int x = 0; return x; }); }                   //~ error already declared
    int leaks() { return ({ int y = 0; return y; }) + y; }                      //~ error no variable or field `y`
    static Object noThis() { return ({ return this; }); }                       //~ error static context

    void breaks() { for (;;) f(({ if (frozen > 0) break; return 1; })); }       //~ error `break` cannot jump out
    void continues() { a: for (;;) f(({ for (; frozen > 0;) continue a; return 1; })); }  //~ error `continue` cannot jump out
    void early() { f(({ if (frozen > 0) return 0; return 1; })); }              //~ error only the last statement
    void branches() { f(({ if (frozen > 0) return 0; else return 1; })); }      //~ error only the last statement
    void both() { f(({ f(missing);                                              //~ error no variable or field `missing`
        { return; } return 1; })); }                                            //~ error only the last statement
    void empty() { f(({ })); }                                                  //~ error must end with `return`
    void bare() { f(({ return; })); }                                           //~ error must end with `return`
    void noValue() { f(({ return empty(); })); }                                //~ error gives no value
    void dead() { f(({ for (;;) { } return 1; })); }                            //~ error never be reached

    int unset() { int x; return ({ return x; }); }                              //~ error `x` may not have a value
    int unsetIfDead() { int x; return ({ if (false) f(x); return 0; }); }       //~ error `x` may not have a value
    int unsetAfter() { int x; f(({ if (true) throw new Error(); return 0; })); return x; }  //~ error `x` may not have a value
    int unsetInside() { return ({ int y; return y; }); }                        //~ error `y` may not have a value
    int thrown() { return ({ wait(); return 1; }); }                            //~ error `InterruptedException` may be thrown
    byte narrow() { return ({ return 1; }); }                                   //~ error expected `byte`, found `int`
    void label(int n) { switch (n) { case ({ return 1; }): } }                  //~ error must be a constant
    void target(int n) { ({ return n; }) = 1; }                                 //~ error only a variable
    int hiddenType() { return ({ class L { int n; } return new L(); }).n; }     //~ error `n`

    void f(int n) { }
}
