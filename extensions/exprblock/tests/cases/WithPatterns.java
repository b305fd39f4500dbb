// features: exprblock,algebraic
public class WithPatterns {
    algebraic class Chain {
        case End;
        case Link(int head, Chain tail);

        int sum() {
            return ({
                int total;
                switch (this) { case End: total = 0; case Link(head, tail): total = ({ return head + tail.sum(); }); }
                return total;
            });
        }
    }

    public static void main(String[] args) {
        Chain chain = ({ Chain all = new End(); for (int n = 1; n < 4; n++) all = new Link(n, all); return all; });
        System.out.println(chain.sum() + " " + ({ return new Link(9, chain); }).head);  //= 6 9
        switch (({ return chain; })) {
            case Link(a, Link(b, _)): System.out.println(({ return a * b; }));          //= 6
            default:
        }
    }
}
