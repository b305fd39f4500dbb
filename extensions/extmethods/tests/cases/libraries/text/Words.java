package text;

import java.util.*;

class Inherited {
    public static String shout(String text) { return text.toUpperCase(); }
}

public class Words extends Inherited {
    public static String kind(Object value) { return "object"; }
    public static String kind(CharSequence text) { return "text"; }
    public static int length(String text, char only) { return text.length() - text.replace("" + only, "").length(); }
    public static String repeat(String text, String glue) { return text + glue + text; }
    public static String hidden(Secretive value) { return "extension"; }
    public static String tagged(String text, Object... tags) { return text + Arrays.toString(tags); }
    public static <T> List<T> plus(List<T> items, T item) { List<T> all = new ArrayList<>(items); all.add(item); return all; }
    public static String twin(String text) { return "all"; }
    static String unseen(String text) { return "package"; }

    public static class Secretive { String hidden() { return "own"; } }
}
