// features: exprblock
// source: 17
import java.util.function.*;

class LambdaErrors {
    int leaves(int n) { return switch (n) { default -> { yield ({ if (n > 0) yield 1; return 2; }); } }; } //~ error yield
    IntSupplier changed(int n) { n++; return () -> ({ return n; }); }                //~ error final
    Runnable untargeted() { var r = ({ return () -> { }; }); return null; }          //~ error interface
    int assigned(Object o) { return o instanceof String s ? ({ s = ""; return 1; }) : 0; } //~ error assign
}
