// features: params
// source: 17
import java.util.*;
import java.util.function.*;

public class Records {
    static int clock;
    static int tick() { return ++clock; }

    record Flag(String name, boolean isOn = true) { }
    public record Window(int width = 80, int height = width / 2, String... tags) {
        public Window { if (width < 0) throw new IllegalStateException("width"); }
        Window wider() { return this with (width: width + 1); }
        @Override public String toString() { return width + "x" + height + Arrays.toString(tags); }
    }
    record Slot<T extends Comparable<T>>(T value, List<T> history = new ArrayList<>(), UnaryOperator<T> change = old -> value) { }
    record Money(long cents, String unit = "EUR") {
        Money(int whole, String unit) { this(whole * 100L, unit); }
        Money(long cents, String unit) { this.cents = Math.abs(cents); this.unit = unit; }
    }
    record Pair(int left, int right) {
        Pair() { this(right: tick(), left: tick()); }
        Pair with(int left) { return new Pair(left, 0); }
    }

    static Pair with(int left) { return new Pair(left, left); }
    static <P extends Pair> Pair flipped(P pair) { return pair with (left: pair.right(), right: pair.left()); }

    public static void main(String[] args) {
        System.out.println(new Flag("a") + " " + new Flag(isOn: false, name: "b") with (name: "c")); //= Flag[name=a, isOn=true] Flag[name=c, isOn=false]
        System.out.println(new Window() + " " + new Window(height: 1).wider() + " " + new Window(tags: "t") with (tags: new String[0])); //= 80x40[] 81x1[] 80x40[]
        try { new Window() with (width: -1); } catch (IllegalStateException e) { System.out.println(e.getMessage()); } //= width

        var slot = new Slot<>(value: "v");
        System.out.println(slot.change().apply("") + slot with (change: old -> old + "!", history: List.of()).change().apply("w")); //= vw!
        System.out.println(new Money(5L) with (cents: -7) + " " + new Money(whole: 2, unit: "USD") + " " + new Money(cents: 2)); //= Money[cents=7, unit=EUR] Money[cents=200, unit=USD] Money[cents=2, unit=EUR]

        Pair pair = new Pair();
        System.out.println(pair + " " + flipped(pair) + " " + (pair) with (right: tick(), left: tick())); //= Pair[left=2, right=1] Pair[left=1, right=2] Pair[left=4, right=3]
        System.out.println(pair with (left: (pair = with(left: 9)).left()) + " " + pair.with(left: 5)); //= Pair[left=9, right=1] Pair[left=5, right=0]
        Pair[] pairs = {pair, null};
        if (clock > 0) with(left: 1);
        System.out.println(-pairs[0] with (left: 1) with (right: 2).right()); //= -2
        try { pairs[1] with (left: 0, right: 0); } catch (NullPointerException e) { System.out.println("null"); } //= null

        record Held<T>(T item, int count = 1) { }
        Held<? extends Number> some = new Held<>(2.5);
        Held<? extends Number> more = some with (count: 2);
        System.out.println(more + " " + more with (item: 1)); //= Held[item=2.5, count=2] Held[item=1, count=2]
    }
}
