// features: nullsafe
import java.io.IOException;

public class Once {
    static String log = "";
    String field = "field";

    static String note(String name, String value) { log += name; return value; }
    static void show(Object value) { System.out.println((value + " " + log).trim()); log = ""; }
    static Once self(boolean present) { log += "s"; return present ? new Once() : null; }
    void run(String text) { log += text; }
    String risky() throws IOException { throw new IOException("thrown"); }
    public String toString() { return "once"; }
    String own() { return note("", null) ?: toString() + this.field?.toUpperCase(); }

    public static void main(String[] words) {
        show(note("a", " x ")?.trim()); //= x a
        show(note("a", null)?.concat(note("b", "y"))); //= null a
        show(note("a", "x")?.concat(note("b", "y"))?.toUpperCase()); //= XY ab
        show(note("a", "x") ?: note("b", "y")); //= x a
        show(note("a", null) ?: note("b", null) ?: note("c", "z")); //= z abc
        show(note("a", null)?.trim() ?: "no" + "ne"); //= none a
        self(true)?.run(note("a", "!"));
        self(false)?.run(note("b", "?"));
        show("ran"); //= ran sa!s
        String local = null;
        int count = 0;
        show(local ?: "count " + ++count); //= count 1
        show((local = note("a", "set")) ?: "unset"); //= set a
        show(local // the target
            ?.substring(count) // the call
            ?: "none"); //= et
        show(new Once().own()); //= onceFIELD
        show("" + (count > 0 ?.5 : 1)); //= 0.5
        try { self(true)?.risky(); } catch (IOException thrown) { show(thrown.getMessage()); } //= thrown s
    }
}
