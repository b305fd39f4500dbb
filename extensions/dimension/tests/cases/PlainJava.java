// features: dimension
// unchanged
class PlainJava {
    static class Dim { }
    static boolean both(boolean a, boolean b) { return a && b; }
    boolean f(int Dim, int a, int L, int x) {
        return Dim < int.class.hashCode() || Dim < double[].class.hashCode() || both(Dim < a, L > x);
    }
}
