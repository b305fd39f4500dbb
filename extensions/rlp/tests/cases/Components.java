// features: rlp,algebraic,foreach,autoboxing
public class Components {
    algebraic class Mark {
        case At(rlp<double> x);
        case Count(rlp<long> n);
        case Rows(rlp<float>[][] rows, rlp<char> letters[]);
    }

    static String kind(Mark mark) {
        switch (mark) {
            case At(0): return "origin";
            case At(-2.5): return "left";
            case Count(9007199254740993L): return "odd";
            case Count(9007199254740992L): return "even";
            default: return "other";
        }
    }

    public static void main(String[] args) {
        System.out.println(kind(new At(0)) + " " + kind(new At(-2.5)) + " " + kind(new At(0.5))); //= origin left other
        System.out.println(kind(new Count(1L << 53)) + " " + kind(new Count((1L << 53) + 1))); //= even odd
        rlp<float>[][] rows = {{0.1f, 2}, null, new rlp<float>[1]};
        System.out.println(new Rows(rows, new rlp<char>[] {'a'})); //= Rows([[0.1, 2.0], null, [0.0]], [a])

        for (rlp<int> n : java.util.Collections.nCopies(1, 7)) System.out.println(n + " " + sign(n - 8)); //= 7 -1
        Object boxed = 0.25;
        System.out.println("" + (rlp<double>) boxed + " " + (rlp<double>) new Integer(3)); //= 0.25 3.0
    }
}
