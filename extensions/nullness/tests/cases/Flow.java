// features: nullness
// source: 17
// javac: -nowarn
// unchanged
import java.lang.annotation.*;
import java.util.*;

@NullMarked
abstract class Flow {
    @Nullable Flow next;
    final @Nullable String label = find(0);
    abstract @Nullable String find(int key);
    abstract void use(Object value);

    void tests(@Nullable String a, @Nullable Object b) {
        if (a != null && a.isEmpty()) use(a);
        if (!(null == a || a.isEmpty())) use(a);
        if (b instanceof String) use(b);
        if (b instanceof String s) use(s);
        if ("x".equals(a)) use(a);
        if (a != null || b != null) use(a); //~ warning `a` may be null
        if (a == null) return;
        use(a);
    }

    void locals(boolean b) {
        String s = null;
        if (b) s = "a";
        use(s); //~ warning `s` may be null
        s = "b";
        use(s);
        while ((s = find(1)) != null) use(s);
    }

    void onlyOnce(@Nullable String s) {
        s.length(); //~ warning `s` may be null
        s.length();
    }

    void loops(Flow first, boolean b) {
        for (Flow at = first; at != null; at = at.next) use(at);
        Flow at = first;
        while (b) at = at.next; //~ warning `at` may be null
    }

    void copiesInALoop(boolean b) {
        String x = "", y = "", z = "";
        while (b) {
            use(x); //~ warning `x` may be null
            use(y); //~ warning `y` may be null
            x = y;
            y = z;
            z = b ? x : null;
        }
    }

    void chains(Flow other, int key) {
        if (next != null && this.next.next != null) use(next.next);
        if (other.find(1) != null) use(other.find(1));
        if (other.find(1) != null) use(other.find(2)); //~ warning may be null
        if (other.find(key) != null) use(other.find(key)); //~ warning may be null
        if (other.next == null) other.next = this;
        use(other.next);
        other = this;
        use(other.next); //~ warning `other.next` may be null
    }

    void exceptions() {
        String s = null;
        try {
            s = toString();
        } finally {
            use(s); //~ warning `s` may be null
        }
        use(s);
    }

    void keptInABoolean(@Nullable String s) {
        boolean isMissing = s == null;
        if (!isMissing) use(s);
        s = find(0);
        if (!isMissing) use(s); //~ warning `s` may be null
    }

    void helpers(@Nullable String a, @Nullable String b, @Nullable String c, @Nullable String d) {
        if (Objects.nonNull(a)) use(a);
        if (!Objects.isNull(a)) use(a);
        if (!isBlank(a)) use(a);
        if (isBlank(a)) use(a); //~ warning `a` may be null
        use(trim("x"));
        use(trim(a)); //~ warning `trim(a)` may be null
        assert a != null;
        Objects.requireNonNull(b, "b");
        check(c != null);
        if (d == null) System.exit(1);
        use(a.length() + b.length() + c.length() + d.length());
    }

    @Contract("null -> true") abstract boolean isBlank(@Nullable String s);
    @Contract("!null -> !null") abstract @Nullable String trim(@Nullable String s);
    @Contract("false -> fail") abstract void check(boolean condition);

    void maps(Map<String, String> map, String key, String other) {
        use(map.get(key)); //~ warning `map.get(key)` may be null
        if (map.containsKey(key)) use(map.get(key));
        if (map.containsKey(key)) use(map.get(other)); //~ warning may be null
        for (String own : map.keySet()) use(map.get(own));
        use(map.getOrDefault(key, ""));
        use(map.getOrDefault(key, null)); //~ warning may be null
        if (!map.containsKey(key)) map.put(key, "");
        use(map.get(key));
        key = other;
        use(map.get(key)); //~ warning may be null
    }

    void others(Queue<String> queue, Optional<String> optional) {
        while (!queue.isEmpty()) use(queue.poll());
        if (queue.size() > 0) use(queue.peek());
        use(queue.peek()); //~ warning may be null
        use(optional.orElse(""));
        use(optional.orElse(null)); //~ warning may be null
        use(Optional.ofNullable(find(0)).map(s -> find(s.length())).get());
    }

    void captures(@Nullable String s, List<Flow> all) {
        if (s == null || next == null || label == null) return;
        Runnable later = () -> use(s.length() + label.length());
        later = () -> use(next); //~ warning `next` may be null
        later = new Runnable() { public void run() { use(s); } };
        all.forEach(one -> use(next));
    }

    void streams(List<Flow> all, List<@Nullable String> names) {
        all.stream().filter(f -> f.next != null).sorted().forEach(f -> use(f.next));
        all.stream().filter(f -> f.label != null).forEach(f -> use(f.next)); //~ warning `f.next`
        all.stream().map(f -> f.next).forEach(f -> use(f)); //~ warning `f` may be null
        all.stream().map(f -> f.next).filter(Objects::nonNull).forEach(f -> use(f));
        for (String name : names) use(name); //~ warning `name` may be null
        names.stream().filter(s -> s != null).map(String::length);
        names.stream().map(String::length); //~ warning this is called on the `@Nullable String`
    }

    String arms(int n) {
        return switch (n) { case 0 -> "a"; default -> find(n); }; //~ warning may be null
    }
}

@interface NullMarked { }
@Target(ElementType.TYPE_USE) @interface Nullable { }
@interface Contract { String value(); }
