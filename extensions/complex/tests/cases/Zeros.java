// features: complex
// source: 17
// A field or an element that was never assigned is zero, whatever code gets to see it.
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;

public class Zeros {
    static complex shared;

    static class Meter implements Supplier<complex> {
        complex reading;
        public complex get() { return reading; }
    }

    static class Cell<T> {
        T content;
        T content() { return content; }
    }

    record Pair(complex first, complex... rest) {
        Pair { if (first.abs() > 1) first = shared; }
    }

    abstract static class Eager {
        Eager() { start(); }
        abstract void start();
    }

    static class Late extends Eager {
        final complex fixed;
        complex early;
        Late() { fixed = 1; }
        void start() {
            early = 5;
            System.out.println(Optional.of(this).map(Late::fixed));
        }
        complex fixed() { return fixed; }
    }

    static complex passed(complex z) { return z; }

    public static void main(String[] args) {
        System.out.println(Stream.generate(new Meter()).limit(1).toList()); //= [0.0+0.0i]
        System.out.println(Optional.of(new Meter()).map(Meter::get)); //= Optional[0.0+0.0i]
        System.out.println(Optional.of(new Pair(2)).map(Pair::first)); //= Optional[0.0+0.0i]

        // Reading gives zero before the constructor runs, and nothing undoes an early assignment.
        System.out.println(new Late().early); //= Optional[0.0+0.0i]
        //= 5.0+0.0i

        complex[][] grid = new complex[1][2];
        complex[][] ragged = new complex[1][];
        System.out.println(Arrays.asList(grid[0]) + " " + (ragged[0] == null)); //= [0.0+0.0i, 0.0+0.0i] true
        System.out.println(Arrays.asList(new complex[] {shared, (shared)})); //= [0.0+0.0i, 0.0+0.0i]
        System.out.println(List.of(Arrays.copyOf(new complex[] {1}, 2))); //= [1.0+0.0i, 0.0+0.0i]
        System.out.println(List.of(List.<complex>of().toArray(new complex[1]))); //= [0.0+0.0i]

        IntFunction<complex[]> byInt = complex[]::new;
        Function<Integer, complex[]> byBox = complex[]::new;
        System.out.println(List.of(byInt.apply(1)) + " " + List.of(byBox.apply(1))); //= [0.0+0.0i] [0.0+0.0i]
        System.out.println(List.of(Stream.of(shared).toArray(complex[]::new))); //= [0.0+0.0i]

        Cell<complex> cell = new Cell<>();
        Cell<complex> copy = new Cell<>();
        copy.content = cell.content();
        System.out.println(Optional.of(copy).map(Cell::content)); //= Optional[0.0+0.0i]
        cell.content += 2;
        grid[0][0] -= cell.content;
        System.out.println(passed(args.length == 0 ? grid[0][0] : shared)); //= -2.0+0.0i
    }
}
