// features: exprblock
// source: 8
public class OuterClone {
    static String clone(int n) { return "outer " + n; }

    interface Inner {
        default String name(int n) { n++; return ({ return clone(n); }); }
    }

    public static void main(String[] args) {
        System.out.println(new Inner() { }.name(1)); //= outer 2
    }
}
