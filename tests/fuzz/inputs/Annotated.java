import java.lang.annotation.*;
import java.util.*;

@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE_USE, ElementType.TYPE_PARAMETER})
@interface Nullable { }

@Repeatable(Notes.class)
@interface Note {
    String text() default "none";
    long[] sizes() default {1, 2};
    Class<?> kind() default int[].class;
    ElementType place() default ElementType.FIELD;
    Deprecated inner() default @Deprecated(since = "1");
}

@interface Notes {
    Note[] value();
}

@Note(text = "one", sizes = 3)
@Note(kind = void.class, inner = @Deprecated)
class Annotated<@Nullable T extends @Nullable Object> extends ArrayList<@Nullable T> {
    @Note Map<@Nullable String, ? extends @Nullable T @Nullable [][]> field;

    class Inner {
        Inner(@Note int first, @Nullable String second) { }
    }

    enum Choice {
        ONLY(null);

        Choice(@Note @Nullable String text) { }
    }

    record Pair(@Note @Nullable String left, List<@Nullable Long> right) { }

    <U extends @Nullable Comparable<? super @Nullable U>> Annotated<U>.@Nullable Inner method(
        @Nullable Annotated<T> this, @Note(place = ElementType.TYPE) @Nullable U... all)
        throws @Nullable Exception {
        return null;
    }
}
