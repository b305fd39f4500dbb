// differs with: collections
// source: 8
import java.util.*;

class IndexesOff {
    Object read(List<String> names) { return names[0]; } //~ error needs `--features collections`
    void write(Map<String, Integer> ages) { ages["a"] = 1; } //~ error needs `--features collections`
}
