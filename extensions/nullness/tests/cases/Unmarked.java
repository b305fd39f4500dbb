// features: nullness
// source: 17
// javac: -nowarn
// unchanged
import java.lang.annotation.*;
import java.util.*;

class Unmarked {
    @NullMarked static void strict(String s) { }
    String field;

    String trusted(Map<String, String> map) {
        String s = null;
        s.length();
        map.get("").length();
        return null;
    }

    void annotated(@Nullable String s) {
        strict(null); //~ warning this is null
        s.length(); //~ warning `s` may be null
    }

    @NullMarked
    Object marked(Object o, List<@Nullable ?> all) { //~ warning means nothing on a wildcard
        if (o == null) return o; //~ warning `o` may be null
        return o;
    }
}

@interface NullMarked { }
@Target(ElementType.TYPE_USE) @interface Nullable { }
