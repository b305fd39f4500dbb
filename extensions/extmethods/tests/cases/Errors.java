// features: extmethods
// source: 17
import java.util.*;
import java.util.function.*;
import extension java.util.Collections.max;
import extension java.util.Collections.mix; //~ error no static method `mix`
import extension java.util.ArrayList.size; //~ error no static method `size`
import extension java.util.Collections.emptyList; //~ error takes an argument
import extension java.util.Colections.*; //~ error `Colections`
import extension java.utl.Arrays.sort; //~ error utl
import extension java.util.Arrays; //~ error `Arrays` is no method of a class
import extension java.lang.Math.*;
import extension java.lang.StrictMath.*;
import extension java.nio.file.Files.size;

class Errors {
    void calls(List<String> words, Thread thread, int n) {
        max(words); //~ error `max`
        words.min(); //~ error `min`
        words.frequency("a"); //~ error has no method `frequency`
        thread.max(); //~ error cannot be called with (Thread)
        n.abs(); //~ error ambiguous
        n.bitCount(); //~ error bitCount
        List.max(words); //~ error `max`
        words.size(1); //~ error `size()` cannot be called
    }

    LongSupplier throwing(java.nio.file.Path path) { return path::size; } //~ error IOException

    void references(List<String> words, int n) {
        Supplier<Integer> mistyped = words::max; //~ error `String`
        Supplier<String> missing = words::min; //~ error min
        IntSupplier ambiguous = n::abs; //~ error ambiguous
        Function<Set<String>, String> other = List<String>::max; //~ error max
    }
}
