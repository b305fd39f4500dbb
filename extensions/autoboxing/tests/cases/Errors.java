// features: autoboxing,foreach
class Errors {
    Double wide = 1;                                        //~ error expected `Double`, found `int`
    Character negative = -1;                                //~ error expected `Character`, found `int`
    Integer letter = 'a';                                   //~ error expected `Integer`, found `char`
    int narrow = new Long(1);                               //~ error expected `int`, found `Long`
    int vague = new Object();                               //~ error cast it: `(int)`
    Integer[] array = new int[0];                           //~ error expected `Integer[]`, found `int[]`
    Object cast = (Byte) 1;                                 //~ error `int` cannot be cast to `Byte`
    Object lossy = (int) new Long(1);                       //~ error `Long` cannot be cast to `int`
    Object text = (int) "1";                                //~ error `String` cannot be cast to `int`
    Number mixed = wide > 0 ? 1 : "one";                    //~ error expected `Number`
    Object never = (int[]) (wide > 0 ? 1 : "one");          //~ error cannot be cast to `int[]`
    interface Tag { }
    interface Mark { }
    static class Left implements Tag, Mark { }
    static class Right implements Tag, Mark { }
    static final class Tagged implements Tag { }
    Object part = (Tagged) (wide > 0 ? new Left() : new Right()); //~ error so it can never be
    void small(Byte b) { small(1); }                        //~ error `small(Byte)` cannot be called with (int)
    void two(Object a, long b) { }
    void two(long a, Object b) { two(1, 2); }               //~ error both `two(Object, long)` and `two(long, Object)`
    boolean same(Integer a, Long b) { return a == b; }      //~ error `==` cannot be applied to `Integer` and `Long`
    boolean any(Object a) { return a == 1; }                //~ error `==` cannot be applied to `Object` and `int`
    void sum(Number n) { n = n + 1; }                       //~ error `+` cannot be applied to `Number` and `int`
    void step(Boolean b) { b++; }                           //~ error `++` cannot be applied to `Boolean`
    void add(Boolean b) { b += 1; }                         //~ error cannot be applied to `Boolean` and `int`
    void grow(Integer n) { n += 1.5; }                      //~ error expected `Integer`, found `double`
    void frozen(final Integer n) { n++; }                   //~ error `n` is final
    void unset() { Integer n; n += 1; }                     //~ error `n`
    void value(Integer n) { (n + 1)++; }                    //~ error only a variable
    void dot(int n) { n.toString(); }                       //~ error `int`
    void lock(int n) { synchronized (n) { } }               //~ error needs an object
    void index(int[] a, Long i) { a[i] = 0; }               //~ error found `Long`
    void label(Integer n) { switch (n) { case 'a': } }      //~ error cannot hold this `char`
    void boxedLabel(int n) { switch (n) { case (Integer) 1: } } //~ error cannot hold this `Integer`
    void each(int[] a) { for (Long n : a) { } }             //~ error `int`, which does not convert to `Long`
    void unknown(boolean b) { Integer n = b ? 1 : missing; } //~ error `missing`
    void nothing(boolean b) { Object o = b ? 1 : unset(); } //~ error gives no value
}
