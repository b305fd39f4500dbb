// features: lombok
// source: 8
// jars: lombok
import lombok.val;
import lombok.var;

@lombok.Builder class Main {
    @lombok.experimental.Accessors(chain = true) int size; //~ warning lombok.experimental.flagUsage
    @lombok.Singular java.util.List<String> names; //~ error singular from `names`

    void forbidden() { val one = 1; } //~ error lombok.val.flagUsage
    void untyped() { var nothing = null; } //~ error no type of its own
    void allowed() { var text = ""; text = text.trim(); }
}
