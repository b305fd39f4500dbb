// features: foreach
// differs with: autoboxing
class Expressions {
    int count;
    static void two(int a, long b) { }
    static void two(long a, int b) { }

    void literals() {
        int big = 2147483648;                                       //~ error too large for an int
        int octal = 09;                                             //~ error it is octal
        float tiny = 1e-50f;                                        //~ error too small for a float
        char pair = 'ab';                                           //~ error exactly one character
        String escape = "\q";                                       //~ error not an escape sequence
        byte wide = 128;                                            //~ error expected `byte`, found `int`
    }

    static void names(String text, int[] numbers, Object object) {
        cuont = 1;                                                  //~ error did you mean `count`?
        count = 1;                                                  //~ error static context
        text.lenght();                                              //~ error did you mean `length`?
        numbers.length = 0;                                         //~ error length of an array is final
        object.clone();                                             //~ error is protected in `Object`
        new ArrayList();                                            //~ error add `import java.util.ArrayList;`
        new Runnable();                                             //~ error is an interface
        two(1, 1);                                                  //~ error ambiguous
        text.charAt("0");                                           //~ error `charAt(int)` cannot be called with (String)
        String.length();                                            //~ error is not static
        unknown.a.b(1 + true).c = 2;                                //~ error no variable or class `unknown` //~ error `+` cannot be applied
        new Object() { int n = text.length(); };                    //~ error must be final
    }

    void operators(String text, Integer boxed, int n) {
        if (n) { }                                                  //~ error expected `boolean`, found `int`
        boolean same = text == boxed;                               //~ error `String` and `Integer`
        Object cast = (Integer) text;                               //~ error cannot be cast
        boolean is = text instanceof Number;                        //~ error can never be
        Object either = n > 0 ? text : boxed;                       //~ error must have a common type
        n[0]++;                                                     //~ error not an array
        (n + 1)++;                                                  //~ error only a variable
        text -= 1;                                                  //~ error `-=` cannot be applied
        text += literals();                                         //~ error gives no value
        int[] flat = {{1}};                                         //~ error not an array type
        synchronized (n) { }                                        //~ error needs an object
        switch (n) { case 1: case 2 - 1: }                          //~ error already has this label
        switch (n) { case n: }                                      //~ error must be a constant
        switch (text) { }                                           //~ error not `String`
        return n;                                                   //~ error returns no value
    }
}
