// features: tables
class Errors {
    boolean a, b;
    boolean shorter = table (a : T F,
                             b : T);                        //~ error has 1 entry, but another has 2
    boolean odd = table (a : T F F,                         //~ error has 3 entries, but another has 2
                         b : T F,
                         a : * T);
    boolean entry = table (a : T X);                        //~ error found `X`
    boolean joined = table (a : TF, b : T F);               //~ error found `TF`
    boolean numbers = table (1 : T,                         //~ error expected `boolean`, found `int`
                             "" : F);                       //~ error expected `boolean`, found `String`
    boolean unknown = table (c : T);                        //~ error no variable or field `c`
    int result = table (a : T);                             //~ error expected `int`, found `boolean`
    boolean unset() { boolean c; return table (c : T, c = a : T); }     //~ error `c` may not have a value
    boolean thrown() { return table (System.in.read() > 0 : T); }       //~ error `IOException` may be thrown
    boolean inBlock(int n) { return ({ return table (n++ > 0 : T); }); }  //~ error cannot assign `n`
}
