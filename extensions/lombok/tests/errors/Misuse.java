// features: lombok
// source: 17
// jars: lombok
import java.util.*;
import lombok.*;
import lombok.experimental.*;

class Misuse {
    @Data interface Shape { } //~ error works only on a class
    @Builder class Inner { } //~ error inner class
    @SuperBuilder static class Orphan extends Random { } //~ error `Random` has no builder
    @Builder static class Odd {
        @Singular List<String> sheep; //~ error singular from `sheep`
        @Singular Deque<String> jobs; //~ error cannot fill
    }
    @NoArgsConstructor static class Blank { final int size; } //~ error final field `size`
    @Builder @NoArgsConstructor static class Bare { int size; } //~ error takes all its fields
    static class Base { Base(int size) { } }
    @AllArgsConstructor static class Derived extends Base { } //~ error no constructor without parameters
    @lombok.extern.log4j.Log4j2 static class Logged { } //~ error not on the class path
    @CustomLog static class Custom { } //~ error lombok.log.custom.declaration
    @Synchronized("guard") void locked() { } //~ error no field `guard`
    @Getter(lazy = true) final int open = 1; //~ error private final
    static class Unknown { @Missing final int size; Unknown() { size = 1; } } //~ error Missing
    @Getter(onMethod_ = @Missing) int size; //~ error Missing
}
