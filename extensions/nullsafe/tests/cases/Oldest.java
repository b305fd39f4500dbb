// features: nullsafe
import java.io.IOException;

public class Oldest {
    static String log = "";
    String field = "field";

    static String note(String name, String value) { log += name; return value; }
    static void show(Object value) { System.out.println((value + " " + log).trim()); log = ""; }
    static Oldest self(boolean present) { log += "s"; return present ? new Oldest() : null; }
    void run(String text) { log += text; }
    String risky() throws IOException { throw new IOException("thrown"); }
    public String toString() { return "own"; }
    String own() { return note("", null) ?: toString() + this.field?.toUpperCase(); }

    public static void main(String[] words) {
        show(note("a", " x ")?.trim()); //= x a
        show(note("a", null)?.concat(note("b", "y")).trim()); //= null a
        show(note("a", "x")?.concat(note("b", "y"))?.toUpperCase()); //= XY ab
        show(note("a", "x") ?: note("b", "y")); //= x a
        show(note("a", null) ?: note("b", null) ?: note("c", "z")); //= z abc
        show(note("a", null)?.trim() ?: "no" + "ne"); //= none a
        self(true)?.run(note("a", "!"));
        self(false)?.run(note("b", "?"));
        show("ran"); //= ran sa!s
        show(note("a", "four")?.length()); //= 4 a
        show("" + (note("a", null)?.length() ?: -1)); //= -1 a

        String local = null;
        int count = 0;
        show(local ?: "count " + ++count); //= count 1
        show((local = note("a", "set")) ?: "unset"); //= set a
        show(local // the target
            ?.substring(count) // the call
            ?: "none"); //= et
        show(new Oldest().own()); //= ownFIELD
        show("" + (count > 0 ?.5 : 1)); //= 0.5
        try { self(true)?.risky(); } catch (IOException thrown) { show(thrown.getMessage()); } //= thrown s
    }
}
