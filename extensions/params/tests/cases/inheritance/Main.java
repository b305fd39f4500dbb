// features: params
// source: 8
import java.util.List;
import shop.*;
import static shop.Item.stamp;

public class Main {
    static int calls;

    static class Special extends Item {
        @Override public String describe(String who, int level) { return "special(" + super.describe(depth: level + calls++) + ")"; }
        @Override public Special copy(String why, int copies) { System.out.println(why + copies); return this; }
        @Override public <T> List<T> repeat(T item, List<T> list, int n) { return super.repeat(times: n, value: item); }
        public String describe(int depth = 3, boolean by) { return "unrelated" + depth + by; }
        String own() { return "own"; }
    }

    static Special special() { calls++; return new Special(); }

    public static void main(String[] args) {
        Item item = new Special();
        System.out.println(item.describe() + " " + item.describe(depth: 0) + " " + special().describe(level: 1)); //= special(item:own3) special(item:own1) special(item:own4)
        System.out.println(new Special().describe(by: false)); //= unrelated3false
        calls = 0;
        String own = special().copy(copies: calls + 1).own(); //= copy2
        System.out.println(own + calls + new Special().repeat(1, n: 1)); //= own1[1]

        Plain plain = new Plain();
        System.out.println(plain.describe("a") + " " + plain.label() + plain.twice() + plain.above().get()); //= plain(item:own3item:a!2) plain#priced[x, x]item:own3
        Priced priced = (count, discount) -> count - discount;
        System.out.println(plain.price(discount: 1) + " " + plain.price(10) + " " + priced.price(count: 20) + priced.label(suffix: ".")); //= 9 95 15#priced.
        System.out.println(stamp() + stamp(hour: 1)); //= mon9mon1
    }
}
