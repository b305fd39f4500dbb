// features: algebraic, complex
// source: 8
import java.util.*;
import java.util.function.*;

public class Generic {
    algebraic class Option<T> { case None; case Some(T value); }

    algebraic class Sorted<K extends Comparable<K> & java.io.Serializable, V extends List<K>> {
        case Empty;
        case Entry(K key, V values, Sorted<K, V>, K[] spare);

        K least(K bound) {
            switch (this) {
                case Empty: return bound;
                case Entry(key, _, rest, _): return rest.least(key.compareTo(bound) < 0 ? key : bound);
            }
        }
    }

    algebraic class Stored implements java.io.Serializable {
        private static final long serialVersionUID = 7;
        case Note(String text);
    }

    enum Answer { None, Some }

    static double number(Option<? extends Option<? extends Number>> nested) {
        switch (nested) {
            case Some(Some(n)): return n.doubleValue();
            case Some(None): return -1;
            case None: return -2;
        }
    }

    static <O extends Option<Integer>> String small(O option) {
        switch (option) {
            case Some(0): return "zero";
            case Some(n): return "next " + (n + 1);
            case None: return "none";
        }
    }

    static String any(Option<Object> option) {
        switch (option) {
            case Some(1): return "one";
            case Some(Some(inner)): return "nested " + inner;
            default: return "other";
        }
    }

    public static void main(String[] args) {
        System.out.println(number(new Some<>(new Some<>(2))));                     //= 2.0
        System.out.println(small(new Some<>(0)) + ", " + small(new Some<>(4)));    //= zero, next 5
        System.out.println(any(new Some<>(1)) + ", " + any(new Some<>(new Some<>("x")))); //= one, nested x
        Sorted<String, List<String>> one = new Entry<>("b", Arrays.asList("c"), new Empty<>(), new String[] {"d"});
        System.out.println(one + " " + one.least("z"));                            //= Entry(b, [c], Empty, [d]) b
        System.out.println(new Some<>("a").equals(new Option.Some<String>("a")));  //= true

        Option<complex> root = new Some<>(complex(0, 1));
        switch (root) { case Some(z): System.out.println(z * z); default: }        //= -1.0+0.0i

        Function<String, Option<String>> wrap = Some::new;
        System.out.println(Optional.of("four").map(wrap).map(option -> {
            switch (option) { case Some(word): return word.length(); case None: return 0; }
        }).get() + 1);                                                             //= 5

        switch (Answer.Some) { case None: break; case Some: System.out.println("enum"); } //= enum
        System.out.println(java.io.ObjectStreamClass.lookup(Note.class).getSerialVersionUID() == 7); //= false
    }
}
