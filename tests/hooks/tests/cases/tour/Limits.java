// features: tour
// source: 8
import java.lang.annotation.*;

class Limits {
    @interface AtMost { int value() default 100; }
    static class OnType { @Target(ElementType.TYPE_USE) @interface AtMost { int value(); } }

    void fill(@AtMost int percent, @OnType.AtMost(2 * 6) int month) {
        fill(100, 12);
        fill(101, 12); //~ error `percent` may be at most 100
        fill(100, 13); //~ error `month` may be at most 12
    }
}
