// features: dataflow
// source: 17
// flags: --optimize
// A dead variable still gives its value a cast, a target type and a method handle's result type.
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

public class Generic<T> {
    T held;

    static class Text extends Generic<String> {
        void read() { String unused = held; }
        void pass() { String unused; String.valueOf((Object) (unused = this.held)); }
    }

    @SafeVarargs
    @SuppressWarnings("varargs")
    static <E> List<E> show(E... items) {
        System.out.println(items.getClass().getSimpleName());
        return null;
    }

    static void fails(Runnable action) {
        try {
            action.run();
        } catch (ClassCastException e) {
            System.out.println("failed");
        }
    }

    @SuppressWarnings("unchecked")
    public static void main(String[] args) throws Throwable {
        Text text = new Text();
        ((Generic<Object>) (Object) text).held = 1;
        List<Long> longs = (List<Long>) (Object) List.of("");
        fails(text::read); //= failed
        fails(text::pass); //= failed
        fails(() -> { Long unused; unused = longs.get(0); }); //= failed
        fails(() -> { Long[] unused = {longs.get(0)}; }); //= failed

        Comparator<List<?>> bySize = Comparator.comparingInt(list -> list.size());
        List<Number> numbers = show(); //= Number[]
        List<String> empty = new ArrayList<>(); //~ lacks =

        MethodHandle name = MethodHandles.constant(Object.class, "a");
        MethodHandle size = MethodHandles.constant(long.class, 1);
        Object unusedName = name.invokeExact();
        long unusedSize = 1 + (long) size.invokeExact();
        System.out.println("done"); //= done
    }
}
