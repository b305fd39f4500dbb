// features: exprblock,tables,dataflow
// flags: --optimize
public class Optimized {
    static int deadRead() {
        int x;
        x = 1;
        return ({ int unused = x; unused = x + 1; return 2; });
    }

    static int liveRead(int n) {
        n = 5;
        int last = ({ System.out.println("effect " + n); return n; });
        last = 6;
        return ({ return last; });
    }

    static boolean rows() {
        int a, b;
        return table ((a = 1) > 0 : T, (b = a + 1) == ({ return 2 * a; }) : T);
    }

    public static void main(String[] args) {
        System.out.println(deadRead() + " " + liveRead(0) + " " + rows());
        //= effect 5
        //= 2 6 true
        new Object() {
            int n = 3;
            void show() { int n = 1; n = 2; System.out.println(({ int m = n; m = n; return this.n + m; })); }  //= 5
        }.show();
    }
}
