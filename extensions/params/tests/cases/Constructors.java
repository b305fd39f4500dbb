// features: params
// source: 8
import java.util.*;
import java.util.function.*;

public class Constructors {
    static int clock;
    static int tick() { return ++clock; }
    static int limit = 50;

    static class Range {
        final int low, high;
        final Long step;
        Range(int low = 0, int high = low + limit, Long step = 1L, IntSupplier width = () -> high - low, int limit = 0) {
            this.low = low;
            this.high = low + width.getAsInt() + limit;
            this.step = step;
        }
        @Override public String toString() { return low + ".." + high + ":" + step; }
    }

    static class Timed extends Range {
        final int seen;
        Timed(int offset = 0, String... notes) { //~ lacks new
            super(high: tick() + offset++, // evaluated first
                  low: tick() - offset);
            seen = offset + notes.length;
        }
        <T> Timed(List<T> items, T extra = null) { this(notes: "n" + tick(), offset: tick()); }
    }

    static class Cell<T extends Number> {
        final List<T> values;
        protected Cell(List<T> values = new ArrayList<>(), T first = null) {
            this.values = values;
            values.add(first);
        }
    }

    enum Coin {
        PLAIN,
        HEAVY(grams: 9),
        MINTED(grams: tick(), cents: tick()), //~ lacks new
        AGAIN(grams: tick(), cents: tick()) { @Override public String toString() { return "body " + super.toString(); } },
        NAMED(label: "" + tick(), grams: tick());

        final String about;
        Coin(int cents = 1, int grams = cents * 2, String label = "") { about = cents + "/" + grams + label; }
        @Override public String toString() { return about; }
    }

    String owner = "outer";
    class Inner {
        final String text;
        Inner(String who = owner, Byte times = 2) { text = who + times; }
    }
    class Derived extends Inner {
        Derived(Constructors other) { other.super(times: (byte) tick(), who: "w" + tick()); }
    }

    static final Range FIELD = new Range(high: tick() + 10, low: tick());

    public static void main(String[] args) {
        System.out.println(FIELD + " " + new Range() + " " + new Range(5) + " " + new Range(step: null, limit: 1)); //= 2..11:1 0..50:1 5..55:1 0..51:null
        clock = 10;
        System.out.println(new Timed() + " " + new Timed(5).seen + " " + new Timed(Arrays.asList(1)).seen); //= 11..11:1 6 18
        Cell<Integer> cell = new Cell<>(first: 3);
        System.out.println(cell.values + " " + new Cell<Long>() { }.values + new Cell<Long>(first: 4L) { }.values); //= [3] [null][4]
        clock = 0;
        System.out.println(Arrays.toString(Coin.values())); //= [1/2, 1/9, 2/1, body 4/3, 1/65]

        Constructors outer = new Constructors();
        clock = 0;
        System.out.println(outer.new Inner().text + outer.new Inner(times: null).text + outer.new Derived(outer).text); //= outer2outernullw21
        int captured = 8;
        class Local { final int n; Local(int a = captured, int b = a + 1) { n = a * b; } }
        Supplier<Local> make = Local::new;
        System.out.println(make.get().n + " " + new Local(b: 2).n); //= 72 16
    }
}
