// features: collections,nullsafe,interpolation,complex
// source: 25
import java.util.*;

public class Newest {
    record Tagged(List<String> tags) { Tagged() { this(["a", "b"]); } }

    public static void main(String[] words) {
        var mixed = ["one": 1, "half": 0.5];
        System.out.println(mixed["half"].doubleValue() + new Tagged().tags()[1]); //= 0.5b
        List<String> chosen = switch (words.length) {
            case 0 -> { yield ["none"]; }
            case 1 -> [];
            default -> [words[0], words[1]];
        };

        Map<String, List<String>> absent = null;
        System.out.println(absent?.get("k")[0] + " " + (absent?.get("k") ?: [])); //= null []
        System.out.println([chosen[0]?.length() ?: throw new Error(): "\{["k": "]"]["k"]}", 0: "\{chosen}"[1] + ""]); //= {4=], 0=n}
        List<complex> waves = new ArrayList<>([1, complex(0, 1)]);
        waves[1] *= waves[1];
        System.out.println(waves); //= [1.0+0.0i, -1.0+0.0i]
    }
}
