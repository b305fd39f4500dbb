// features: nullsafe
// source: 8
import java.util.*;
import java.util.function.*;

public class Fallbacks {
    static final Map<String, Object> values = new HashMap<>();
    static int reads;

    @SuppressWarnings("unchecked")
    static <T> T get(String key) { reads++; return (T) values.get(key); }
    static String text(String value) { reads++; return value; }
    static void show(Object value) { System.out.println(value); }
    static String required(String value) { return value ?: throw new IllegalStateException("none"); }

    public static void main(String[] words) {
        values.put("port", 80);
        String host = get("host") ?: "local";
        int port = get("port") ?: 8080;
        show(host + port + " " + reads); //= local80 2

        boolean no = words.length > 0;
        show(no ? "a" : text(null) ?: "b"); //= b
        show(!no ? "a" : text(null) ?: "b"); //= a
        show(text(null) ?: no ? "c" : text(null) ?: "d"); //= d
        show(null ?: "e"); //= e

        Integer none = null, one = 1;
        Character letter = 'x';
        show((one ?: 0.5) + " " + (none ?: none) + " " + (letter ?: 0) + " " + (host?.length() ?: none)); //= 1.0 null x 5
        show(text(null)?.length() ?: none); //= null
        show(text("ab")?.length() ?: 0.5); //= 2.0
        show(text(null)?.isEmpty() ?: true); //~ lacks null : 
        //= true

        UnaryOperator<String> missing = null;
        UnaryOperator<String> chosen = no ? null : missing ?: word -> word + "!";
        Runnable saved = (Runnable) null ?: (Runnable & java.io.Serializable) () -> { };
        show(chosen.apply("hi") + (saved instanceof java.io.Serializable)); //= hi!true

        int length = (text("abc") ?: throw new AssertionError()).length();
        try { show(length + required("!") + required(null)); } catch (IllegalStateException e) { show(e.getMessage()); } //= none
        Function<String, String> checked = word -> text(word) ?: throw new IllegalArgumentException();
        while (length > 0 && (text("go") ?: throw new AssertionError()).length() == 2) length--;
        show(checked.apply("ok") + length); //= ok0
    }
}
