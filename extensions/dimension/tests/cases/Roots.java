// features: dimension
// The root of a mistake has no known dimension, so nothing more is said about it.
class Roots {
    Dim<double, L> side;
    Dim<double, T> time;
    Dim<double, L> returned() { return Math.sqrt(side + time); }        //~ error cannot add T to L
    void scaled() { side = -2 * (Math.sqrt(Math.sqrt(lost))); }         //~ error `lost`
    void passed() { take(StrictMath.sqrt(lost)); }                      //~ error `lost`
    void multiplied() { side = time * Math.sqrt(lost); }                //~ error `lost`
    boolean compared() { return side < 1 + Math.sqrt(lost); }           //~ error `lost`
    void updated() { side += Math.sqrt(lost); }                         //~ error `lost`
    void stillWrong() { side = Math.sqrt(2); }                          //~ error found `double`
    void take(Dim<double, L> length) { }
}
