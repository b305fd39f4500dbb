// features: collections,bignum
// source: 17
// unchanged
import java.lang.annotation.*;
import java.util.*;
import java.util.function.*;

public class PlainJava {
    @Target(ElementType.TYPE_USE) @interface Mark { int value() default 0; }
    static int[] Table = {1, 2};
    static int legacy()[] { return Table; }

    public static void main(String @Mark [] words) {
        int[] yield = {5}, other[] = {yield};
        yield[0] = yield[0] + 1;
        yield[0]++;
        List<?> @Mark(1) [] lists = new java.util.List<?>[1], more = new List<?>[2];
        IntFunction<int[]> make = int[]::new;
        if (lists.length > 0) (Table)[0] = new int[] {3, 4}[1];
        Object cast = (Collection<?>[]) lists;
        System.out.println((PlainJava.Table)[0] + " " + (other)[0][0] + " " + legacy()[1] + make.apply(1)[0]); //= 4 7 20
    }
}
