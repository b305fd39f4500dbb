// features: foreach
import java.util.HashMap.*;

class Near$Name { }
class Near { class Name { } }                                       //~ error the same class file as `Near$Name`
class Through extends Qualifier.Member { }                          //~ error inherits from itself
class Qualifier extends Through implements Holder { }
interface Holder { class Member { } }
abstract class Counted extends Enum { Counted() { super("", 0); } } //~ error only for newer Java
class Keeper { private static class Kept { public class Part { } } static Kept kept; }

class Corners {
    Entry inherited;                                                //~ error no class `Entry`
    Object part = Keeper.kept.new Part();                           //~ error `Keeper.Kept` is private

    static final int TYPO = undefined, NEXT = TYPO + 1;             //~ error no variable or field `undefined`
    byte narrowed = NEXT;
    class Inner { static final int COPY = TYPO; }
    static final int SET;
    static { Corners.SET = 1; }                                     //~ error `SET` is final

    final int blank;
    Corners() { this.blank++; }                                     //~ error `blank` may not have a value

    void groups(int n) {
        switch (n) { case TYPO: class Local { } break; default: class Local { } }
        switch (n) { case 0: class Local { } case 1: new Local(); } //~ error no class `Local`
    }

    void loops(boolean b) {
        final int once;
        while (b) { final int own; own = 1; once = 1; }             //~ error this loop may assign it again
        while (b) { }
    }

    void locals() {
        class Base { }
        class Derived extends Base {
            Derived(Corners outer) { outer.super(); }
            Derived(Object unused) { }
            Derived() { this(new Base() { int seen = blank; }); }
        }
    }
}
