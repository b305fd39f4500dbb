// features: foreach
// differs with: autoboxing
class Errors {
    void text(String s) { for (char c : s) { } }                    //~ error found `String`
    void nothing() { for (Object o : null) { } }                    //~ error found `null`
    void noValue() { for (Object o : nothing()) { } }               //~ error gives no value
    void lossy(double[] xs) { for (float x : xs) { } }              //~ error `double`, which does not convert to `float`
    void unboxed(java.util.Set s) { for (int x : s) { } }           //~ error `Object`, which does not convert to `int`
    void misspelt(int[] xs) { for (int x : xz) { } }                //~ error no variable or field `xz`
    void own(int[][] xs) { for (int[] x : x) { } }                  //~ error no variable or field `x`
    void shadow(int[] x) { for (int x : x) { } }                    //~ error `x` is already declared
    void inner(int[] xs) { for (int x : xs) { int x; } }            //~ error `x` is already declared
    void modifier(int[] xs) { for (static int x : xs) { } }         //~ error cannot be `static`
    void frozen(int[] xs) { for (final int x : xs) x = 0; }         //~ error `x` is final
    void again(int[] xs) { final int y; for (int x : xs) y = x; }   //~ error this loop may assign it again
    int empty(int[] xs) { for (int x : xs) return x; }              //~ error without returning
    void dead(int[] xs) { for (int x : xs) { break; x++; } }        //~ error never be reached
    void body(int n) { for (int x : n)                              //~ error found `int`
        missing(x); }                                               //~ error no method `missing`
}
