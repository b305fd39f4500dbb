// features: dataflow,exprblock,tables
// flags: --optimize
public class Blocks {
    static int say(int n) { System.out.println(n); return n; }

    static int early = ({ int spare = say(1); spare = 2; return 0; });  //~ lacks spare =

    public static void main(String[] args) {
        //= 1
        int outer = 0;  //~ lacks =
        outer = 2;
        int result = ({
            int inner = outer;  //~ lacks =
            inner = say(outer);  //~ lacks =
            for (int i = 0; i < 1; i++, inner = 1) { }  //~ lacks inner
            return outer + (inner = outer);  //~ lacks inner
        });
        //= 2
        say(result);  //= 4
        result = ({ int twice = outer * 2; return twice + 1; });  //~ lacks =
        result = ({ say(5); return 1; });  //= 5
        System.out.println(result = ({ return outer; }));  //= 2
        int seen = 0, spare;
        boolean matches = table ((seen = say(6)) > 0 : T F, (spare = say(7)) > 0 : T *);  //~ lacks spare
        //= 6
        //= 7
        say(seen);  //= 6
    }
}
