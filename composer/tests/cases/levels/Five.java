// source: 5
// unchanged
import static java.lang.Math.max;

import java.lang.annotation.*;
import java.util.*;

public class Five {
    @Retention(RetentionPolicy.RUNTIME)
    @Target({ElementType.METHOD, ElementType.TYPE})
    @interface Weight { int value() default 1; Coin[] coins() default Coin.PENNY; }

    enum Coin {
        PENNY(1), DIME(10) { @Override int worth() { return super.worth() + 1; } };

        private final int cents;
        Coin(int cents) { this.cents = cents; }
        int worth() { return cents; }
    }

    static class Pile<T extends Comparable<? super T>> implements Iterable<T>, Cloneable {
        private final List<T> items = new ArrayList<T>();
        <S extends T> Pile(Collection<S> first) { items.addAll(first); }
        public Iterator<T> iterator() { return items.iterator(); }
        @Override public Pile<T> clone() { return new Pile<T>(items); }
        T top() { return Collections.max(items); }
    }

    static <T> void swap(List<T> list) { list.add(list.remove(0)); }
    static void turn(List<?> list) { swap(list); }

    @Weight(value = 2 + 1, coins = {Coin.DIME})
    static int sum(int first, Integer... rest) {
        for (int more : rest) first = max(first, first + more);
        return first;
    }

    public static void main(String[] words) throws Exception {
        List<Coin> coins = new ArrayList<Coin>(Arrays.asList(Coin.values()));
        turn(coins);
        for (Coin coin : new Pile<Coin>(coins).clone()) {
            switch (coin) { case DIME: System.out.println(coin.worth()); break; default: } //= 11
        }
        Weight weight = Five.class.getDeclaredMethod("sum", int.class, Integer[].class).getAnnotation(Weight.class);
        System.out.println(sum(weight.value(), 4, 5) + " " + 0x1.8p1 + " " + Five.<Long>none()); //= 12 3.0 null
    }

    static <T> T none() { return null; }
}
