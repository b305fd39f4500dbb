// features: algebraic
// source: 25
public class BesideJavaPatterns {
    algebraic class Chain { case End; case Link(int head, Chain tail); }

    record Pair(Object first, Object second) { }

    static String chain(Chain chain) {
        return switch (chain) {
            case Link(0, End) -> "zero";
            case Link(_, Chain.End()) -> "single";
            case Link(head, Link(_, _)) -> "from " + head;
            case End() -> "end";
        };
    }

    static String object(Object object) {
        return switch (object) {
            case Pair(Chain first, _) -> chain(first);
            case Link link when link.head > 0 -> "positive";
            default -> "other";
        };
    }

    public static void main(String[] args) {
        Chain one = new Link(1, new End());
        System.out.println(chain(one) + ", " + chain(new Link(2, one)));           //= single, from 2
        System.out.println(object(one) + ", " + object(new Pair(new End(), 1)));   //= positive, end
    }
}
