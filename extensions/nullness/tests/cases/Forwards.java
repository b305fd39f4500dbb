// features: nullness,nullsafe,collections,interpolation
// source: 17
// javac: -nowarn
import java.lang.annotation.*;
import java.util.*;

@NullMarked
abstract class Forwards {
    @Nullable Forwards next;
    abstract @Nullable String find();
    abstract String name();
    abstract void use(Object value);

    void safeCalls(@Nullable Forwards other) {
        other?.use("");
        use(other ?: this);
        use(other?.name()); //~ warning `other?.name()` may be null
        use(next?.next?.name() ?: "");
        use(find() ?: null); //~ warning may be null
        use(find() ?: throw new Error());
        other?.find().length(); //~ warning may be null
        if (other?.find() != null) use(other.find());
        if (next?.name() != null) use(next);
        other.use(""); //~ warning `other` may be null
    }

    void rules(Map<String, String> map, List<@Nullable String> all, @Nullable List<String> none) {
        use(map["key"]); //~ warning `map["key"]` may be null
        use(all[0]); //~ warning `all[0]` may be null
        use(none[0]); //~ warning `none` may be null
        use(["a", "b"][0]);
        use("\{find()}");
    }
}

@interface NullMarked { }
@Target(ElementType.TYPE_USE) @interface Nullable { }
