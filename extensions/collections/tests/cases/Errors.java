// features: collections
// source: 8
import java.util.*;

class Errors {
    List<String> wrong = ["a", 2]; //~ error `String`
    Map<String, Long> narrow = ["a": 1]; //~ error Long
    Set<String> set = ["a"]; //~ error `Set<String>`
    Object key(Map<Long, String> names) { return names["a"]; } //~ error takes `Long`, not `String`
    Object index(List<String> names) { return names[1L]; } //~ error `long`
    Object neither(Set<String> names) { return names[0]; } //~ error `Set<String>`
    void fixed(String text) { text[0] = 'a'; } //~ error variable
    void unknown() { Object all = [1, missing]; } //~ error `missing`
    void nothing() { Object all = [unknown()]; } //~ error gives no value
    Runnable idle = () -> [1]; //~ error lambda
}
