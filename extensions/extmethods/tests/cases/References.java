// features: extmethods
// source: 8
import java.io.IOException;
import java.nio.file.Path;
import java.util.*;
import java.util.function.*;
import java.util.stream.*;
import extension java.util.Collections.*;
import extension java.util.Objects.isNull;
import extension java.lang.Math.*;
import extension java.nio.file.Files.size;

public class References {
    interface Sized { long of(Path path) throws IOException; }

    static int made;
    static List<Integer> make() { made++; return new ArrayList<>(Arrays.asList(2, 9, 4)); }
    static final Supplier<Integer> FIELD = make()::min;
    static String two(int first, Supplier<Integer> second) { return first + " " + second.get() + " " + second.get(); }

    public static void main(String[] args) {
        System.out.println(FIELD.get() + " " + two(made, make()::max) + " " + made); //= 2 1 9 9 2
        List<Integer> list = make();
        Runnable sort = list::sort;
        Consumer<Comparator<Integer>> ownSort = list::sort;
        list = null;
        sort.run();
        BooleanSupplier isNull = list::isNull;
        System.out.println(isNull.getAsBoolean()); //= true

        List<Integer> kept = make();
        Function<Comparator<Integer>, Integer> by = kept::max; //~ lacks receiver
        Consumer<List<Integer>> reverse = List::reverse; //~ lacks ->
        reverse.accept(kept);
        System.out.println(by.apply(Comparator.reverseOrder()) + " " + kept); //= 2 [4, 9, 2]

        int floor = 3;
        System.out.println(IntStream.of(1, 5).map(floor::max).sum()); //= 8
        System.out.println(Stream.of(make(), Arrays.asList(1)).map(List::max).collect(Collectors.toList())); //= [9, 1]
        List<? extends Integer> wild = kept;
        System.out.println(Stream.generate(wild::max).limit(1).findFirst().get() + 1); //= 10
        Sized sized = Path::size;
        Function<List<String>, List<Object>> view = List<String>::<Object>unmodifiableList;
        System.out.println(view.apply(Arrays.asList("v"))); //= [v]
    }
}
