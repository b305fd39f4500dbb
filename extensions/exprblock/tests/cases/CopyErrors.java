// features: exprblock
// source: 11
class CopyErrors {
    int f(boolean b) {
        var either = b ? 1 : "one";
        int n = new Object() { int same(int n) { return n; } }.same(
            ({ Comparable<?> same = either; return 1; })); //~ error `either` here, since its type has no name
        either = either;
        return n;
    }
}
