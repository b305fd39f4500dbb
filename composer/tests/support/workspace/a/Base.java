package a;
import java.util.*;
public abstract class Base<T> implements Limits {
    protected List<T> items = new ArrayList<>();
    public abstract T first() throws java.io.IOException;
    public static int twice(int n) { return n * HIGH; }
    public Shape shape() { return new Round(1); }
}
