// features: exprblock,autoboxing,complex,foreach,dimension
class WithValuesErrors {
    int boxed(Integer n) { return ({ n++; return 0; }); }                                   //~ error cannot assign `n`
    int overloaded(complex z) { return ({ z *= 2; return 0; }); }                           //~ error cannot assign `z`
    void element(int[] all) { for (int n : all) all[0] = ({ n = 1; return n; }); }          //~ error cannot assign `n`
    void jump(int[] all) { a: for (int n : all) n = ({ for (int m : all) break a; return 0; }); }  //~ error cannot jump out
    int early(int[] all) { return ({ for (int n : all) return n; return 0; }); }            //~ error only the last statement
    Dim<double, T> kept(Dim<double, L> x) { return ({ return x; }); }                       //~ error L
}
