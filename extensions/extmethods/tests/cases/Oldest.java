// features: extmethods
import java.util.*;
import extension java.util.Collections.max;
import extension java.lang.Math.*;

public class Oldest {
    public static void main(String[] args) {
        List words = Arrays.asList(new String[] {"b", "c", "a"});
        System.out.println(words.max() + " " + words.size().max(7) + " " + 9.0.sqrt()); //= c 7 3.0
    }
}
