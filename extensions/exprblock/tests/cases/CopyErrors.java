// features: exprblock
// source: 17
class CopyErrors {
    int f(boolean b) {
        var either = b ? 1 : "one";
        int n = ({ Comparable<?> same = either; return 1; }); //~ error `either`, whose type has no name
        either = either;
        return n;
    }
}
