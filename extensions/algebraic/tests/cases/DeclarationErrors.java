// features: algebraic
final algebraic class Closed { case A1; case A2; }                  //~ error cannot be `final`
algebraic interface Shape { case B1; case B2; }                     //~ error an interface cannot be `algebraic`
algebraic public algebraic class DeclarationErrors { case C1; }     //~ error a modifier is repeated
class Plain { case D1; case D2(int); Object o = new D2(1); }        //~ error declare it as `algebraic class Plain`

class Outer {
    class Inner { algebraic class Nested { case E1; case E2; } }    //~ error cannot stand in an inner class
    Object o = new Object() { algebraic class Nested { case F1; } };  //~ error cannot stand in an inner class
    void method() { algebraic class Local { case G1; case G2; } }   //~ error a local class cannot be `algebraic`
}

algebraic class Twice {
    case H1;
    case H1;                    //~ error `H1` is already declared
    case H2(int x, long x);     //~ error the field `x` is already declared
    case H3(Missing);           //~ error there is no class `Missing`
    case _;                     //~ error cannot be called `_`
    case Twice;                 //~ error has the name of a class that encloses it
}

algebraic class Abstract { case I1; case I2; abstract int size(); }             //~ error `size` cannot be abstract
algebraic class Task implements Runnable { case J1; case J2; }                  //~ error must implement `Runnable.run`
algebraic class Sized { case K1; case K2; Sized(int size) { } }                 //~ error constructor without parameters
algebraic class Risky { case L1; case L2; Risky() throws Exception { } }        //~ error cannot throw `Exception`
class Fixed { public final String toString() { return ""; } }
algebraic class Stuck extends Fixed { case M1; case M2; }                       //~ error `Fixed.toString` is final

algebraic class Good { case Fine(int); }
class Intruder extends Good {                   //~ error only its cases can extend it
    Object anonymous = new Good() { };          //~ error only its cases can extend it
    Object abstracted = new Good();             //~ error is abstract
    Object mistyped = new Fine("1");            //~ error Fine(int)
    Object below = new Fine(1) { };             //~ error is final
}
