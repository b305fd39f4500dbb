// features: all
// source: 17
// unchanged
import java.lang.annotation.*;
import java.util.function.*;

@interface algebraic { }
@interface when { int[] value(); }
@Target(ElementType.TYPE_USE) @interface Marked { }
class Dim<T> { }

@algebraic class Annotated { }

@when({1, 2})
public class StillNewerJava {
    static Dim<int @Marked []> rows;

    static String table(Supplier<String> text) { return text.get(); }

    public static void main(String[] args) {
        System.out.println(table("a"::toUpperCase)); //= A
    }
}
