// features: foreach
import java.io.IOException;

class Flows {
    static final int NEVER;                                         //~ error by the end of the static initializers
    final int once;
    Flows() { }                                                     //~ error `once` may not be assigned
    Flows(int n) { once = n; this.once = n; }                       //~ error may already have a value

    void change() { once = 1; }                                     //~ error `once` is final
    int unset(boolean b) { int n; if (b) n = 1; return n; }         //~ error `n` may not have a value
    int shortCut(boolean b) { int n; return b || (n = 1) > 0 ? n : 0; } //~ error `n` may not have a value
    int asserted() { int n; assert (n = 1) > 0; return n; }         //~ error `n` may not have a value
    void captured() { final int n; new Object() { int m = n; }; }   //~ error `n` may not have a value
    void looped(boolean b) { final int n; while (b) n = 1; }        //~ error this loop may assign it again
    void caught() { final int n; try { n = 1; } catch (Error e) { n = 2; } } //~ error may already have a value
    int falls(int n) { while (n > 0) return n; }                    //~ error without returning a value
    void after() { throw new Error(); ; }                           //~ error never be reached
    void never() { while (1 > 2) { } }                              //~ error the condition is false
    void skipped(int n) { switch (n) { case 0: final int c = 1; break; case c: } } //~ error `c` may not have a value
    void stray() { break; }                                         //~ error outside any loop
    void label() { a: { continue a; } }                             //~ error not the label of a loop
    void nested() { a: a: ; }                                       //~ error already in use
    void undeclared() { Thread.sleep(1); }                          //~ error `InterruptedException` may be thrown
    void needless() { try { } catch (IOException e) { } }           //~ error nothing in this `try` throws
    void shadowed() { try { } catch (Exception e) { } catch (RuntimeException e) { } } //~ error already caught
    void swallowed() { try { throw new IOException(); } finally { return; } }
}
