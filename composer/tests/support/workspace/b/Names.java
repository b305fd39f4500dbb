package b;
import a.*;
public class Names extends Base<String> {
    public String first() { return items.get(0) + NAME; }
    public Side side() { return Side.LEFT; }
    public Tree tree() { return null; }
}
