import java.util.List;
import java.util.function.Supplier;
import shop.*;

/** Has none of the feature's syntax. */
class Plain extends Item implements Priced {
    @Override public String describe(String by, int depth) { return "plain(" + super.describe() + super.describe(by + "!") + ")"; }
    @Override public String label(String prefix, String suffix) { return "plain" + Priced.super.label(); }
    @Override protected <T> List<T> repeat(T value, List<T> into, int times) { return super.repeat(value); }
    List<String> twice() { return repeat("x", null, 0); }
    Supplier<String> above() { return super::describe; }
}
