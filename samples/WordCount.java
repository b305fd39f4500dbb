// features: autoboxing,foreach
// Counts words in a map, with no `new Integer` and no `intValue()`.
import java.util.*;

public class WordCount {
    public static void main(String[] args) {
        Map counts = new TreeMap();
        for (String word : "it was the best of times it was the worst of times it was".split(" "))
            counts.put(word, counts.containsKey(word) ? (int) counts.get(word) + 1 : 1);
        System.out.println(counts); //= {best=1, it=3, of=2, the=2, times=2, was=3, worst=1}

        Integer most = null;
        double total = 0;
        for (int count : counts.values()) {
            if (most == null || count > most) most = count;
            total += count;
        }
        System.out.println("at most " + most + ", on average " + total / counts.size()); //= at most 3, on average 2.0
    }
}
