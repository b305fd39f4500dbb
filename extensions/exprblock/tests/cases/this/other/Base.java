package other;

public class Base implements Cloneable {
    protected int guarded = 1;
    public String label = "base";
    protected String describe(long n) throws java.io.IOException { return "base " + n; }
    protected void touch() { guarded += 100; }
    public String toString() { return "Base"; }
}
