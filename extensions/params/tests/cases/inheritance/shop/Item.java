package shop;

import java.io.IOException;
import java.util.*;

public class Item {
    private static String secret() { return "own"; }

    public String describe(String by = secret(), int depth = by.length()) { return "item:" + by + depth; }
    public Item copy(String note = "copy", int times = 1) throws IOException { return this; }
    protected <T> List<T> repeat(T value, List<T> into = new ArrayList<>(), int times = into.size() + 2) {
        into.addAll(Collections.nCopies(times, value));
        return into;
    }
    public int price(int count, int discount) { return count * 10 - discount; }
    public static String stamp(String day = "mon", int hour = 9) { return day + hour; }
}
