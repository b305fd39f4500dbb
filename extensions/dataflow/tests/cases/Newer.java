// features: dataflow
// source: 21
// flags: --optimize
import java.util.*;
import java.util.function.*;

public class Newer {
    record Size(int value) {
        Size { value = Math.abs(value); }
    }

    static class Failing implements AutoCloseable {
        public void close() { throw new IllegalStateException(); }
    }

    static int closing() {
        int stage = 0;
        try (Failing unused = new Failing()) {
            Objects.hash(unused);
            stage = 1;
            return -1;
        } catch (IllegalStateException e) {
            return stage;
        }
    }

    static int loop(int[] numbers) {
        int last = 0, sum = 0;
        for (int number : numbers) {
            sum += last;
            last = number;
            number = 0;                                 //~ lacks =
        }
        return sum;
    }

    static int arrows(int n) {
        int result;
        result = 7;                                     //~ lacks =
        int unused;
        switch (n) {
            case 0 -> result = 1;
            case 1 -> { result = 2; }
            default -> result = 3;
        }
        switch (n) {
            case 0 -> unused = 1;                       //~ lacks =
            default -> { }
        }
        int seen = 0;
        int value = switch (n) {
            case 0: seen = 10; yield 100;
            default: seen = 20; yield 200;
        };
        return result + seen + value;
    }

    static String guarded(Object object) {
        int least = 2;
        return switch (object) { case String text when text.length() > least -> "long"; default -> "short"; };
    }

    static String unboxing(Integer boxed) {
        String stage = "start";
        try {
            stage = "before";
            int plain = boxed;
            stage = "after";
            boxed++;
        } catch (NullPointerException e) {
            return stage;
        }
        return "fine";
    }

    public static void main(String[] args) {
        var kept = 1;
        int captured = 5;
        IntConsumer ignoring = n -> n = 1;
        IntUnaryOperator adding = n -> {
            int sum;
            sum = 0;                                    //~ lacks =
            sum = n + captured;
            return sum;
        };
        ignoring.accept(0);
        System.out.println(adding.applyAsInt(1) + " " + new Size(-2).value());      //= 6 2
        System.out.println(closing() + " " + loop(new int[] {1, 2, 3}) + " " + arrows(0)); //= 1 3 111
        System.out.println(guarded("abc") + " " + unboxing(null));                  //= long before
    }
}
