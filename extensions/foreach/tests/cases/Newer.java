// features: foreach, complex
// source: 17
import java.util.*;

public class Newer {
    public static void main(String[] args) {
        List<?> unknown = List.of("a");
        for (String word : unknown) System.out.println(word.toUpperCase());         //= A
        for (var entry : Map.of("k", 2).entrySet()) System.out.println(entry.getValue() + 1); //= 3
        for (complex z : List.of(1.5)) System.out.println(z);                       //= 1.5+0.0i
        for (complex z : new int[] {2}) System.out.println(z);                      //= 2.0+0.0i
        for (@SuppressWarnings("unused") String word : unknown) System.out.println(word);   //= a
        int[] pair = {0, 0};
        for (pair[args.length > 0 ? 0 : 1] = 3; pair[1] < 4; pair[1]++) System.out.println(pair[1]); //= 3
        Optional<String> first = Optional.of(List.of("b")).map(words -> { for (String word : words) return word; return ""; });
        System.out.println(first.get());                                            //= b
    }
}
