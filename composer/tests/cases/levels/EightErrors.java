// source: 8
import java.util.*;
import java.util.function.*;

interface Left { default void go() { } }
interface Right { default void go() { } }
class Torn implements Left, Right { }                         //~ error inherits both
@FunctionalInterface interface Two { void a(); void b(); }    //~ error exactly one abstract method

class EightErrors {
    Object untyped = () -> { };                               //~ error `Object`
    Runnable arity = x -> { };                                //~ error parameter
    Supplier<String> result = () -> 1;                        //~ error `String`
    Runnable value = () -> 1;                                 //~ error must be a statement
    Function<String, String> declared = (Integer n) -> "";    //~ error `String`
    Supplier<String> unknown = String::nothing;               //~ error `nothing`
    Function<Integer, String> either = Integer::toString;     //~ error `Integer::toString` is ambiguous
    Runnable thrown = () -> { throw new Exception(); };       //~ error `Exception`
    @Deprecated @Deprecated int twice;                        //~ error not repeatable

    void captures(int n, List<String> names) {
        n++;
        IntSupplier changing = () -> n;                       //~ error `n`
    }
    void shadows(int n) { IntConsumer same = n -> { }; }      //~ error already declared
    void exact(List<String> names) { names.stream().map(name -> name.size()); } //~ error `size`

    static <T extends Number> T first(List<T> all) { return null; }
    Object bound = first(Arrays.asList("a"));                 //~ error Number
    List<Integer> target = new ArrayList<>(Arrays.asList("a")); //~ error String
}
