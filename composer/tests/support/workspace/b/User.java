package b;
import static a.Base.twice;
class User {
    int f(Names names, int n) {
        switch (n) { case Names.LOW: return twice(n); case Names.HIGH: return names.first().length(); }
        switch (names.tree()) { case Leaf: n++; case Fork(_, weight): n += (int) weight.real(); }
        return (int) names.shape().size() + switch (names.side()) { case LEFT -> 1; case RIGHT -> 2; };
    }
}
