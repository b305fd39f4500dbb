// features: collections
import java.util.*;

public class Oldest {
    public static void main(String[] words) {
        List names = new ArrayList(["a", "b", null]);
        Map codes = new HashMap(["a": "1", "b": []]);
        names[2] = codes["c"] = "new";
        System.out.println(names + " " + codes["b"] + " " + [words].size() + "xyz"[1] + [:]); //= [a, b, new] [] 1y{}
    }
}
