// features: foreach
import java.util.Lst;                                               //~ error did you mean `List`?
import nowhere.Thing;                                               //~ error no package `nowhere`
import java.util.Date;
import java.sql.Date;                                               //~ error already means `java.util.Date`

public class Elsewhere { }                                          //~ error belongs in a file named
private class Hidden { }                                            //~ error cannot be `private`
final abstract class Torn { }                                       //~ error both `abstract` and `final`
class Egg extends Hen { }                                           //~ error inherits from itself
class Hen extends Egg { int n = unknown; }
class Text extends String { }                                       //~ error is final
class Lazy implements Runnable { }                                  //~ error does not implement `Runnable.run()`
class Wrong extends Runnable { }                                    //~ error is an interface
class Orphan extends Missing { int n = inherited(); }               //~ error no class `Missing`
class Child extends Thread { Lst follows; Thing too; }
class Text { }                                                      //~ error already declared
interface Face { int N; }                                           //~ error needs a value

class Base {
    Base(int n) { }
    final void fixed() { }
    public void open() { }
    int result() { return 0; }
    static void shared() { }
    void quiet() { }
    private int secret;
}

class Derived extends Base {
    Derived() { }                                                   //~ error no constructor without parameters
    Derived(int n) { this(); super(n); }                            //~ error must be the first statement
    Derived(long n) { this(n); }                                    //~ error calls itself
    Derived(char c) { super(hashCode()); }                          //~ error before the superclass's constructor
    void fixed() { }                                                //~ error that is final
    void open() { }                                                 //~ error that is public
    long result() { return secret; }                                //~ error its result must be `int` //~ error `secret` is private
    void shared() { }                                               //~ error only the latter is static
    void quiet() throws Exception { }                               //~ error does not throw `Exception`
    void twice(int a) { }
    void twice(int b) { }                                           //~ error `twice(int)` is already declared
    void bodiless();                                                //~ error needs a body
    untyped() { }                                                   //~ error needs a result type
    int early = late + 1, late;                                     //~ error used before its declaration
    class Inner { static int counter; }                             //~ error cannot declare a static field
    static Object make() { return new Inner(); }                    //~ error needs an enclosing instance
    void thrower() throws String { }                                //~ error not a subclass of `Throwable`
}
