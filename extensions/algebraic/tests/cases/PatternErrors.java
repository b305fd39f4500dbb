// features: algebraic
algebraic class List { case Nil; case Cons(int head, List tail); }
algebraic class Pair { case Of(boolean, boolean); case Words(String, char, double); case Any(Object); }
algebraic class Stack { case Nil; }

class PatternErrors {
    static final int ZERO = 0;

    void names(List l, Pair p) {
        switch (l) { case Con(h, t): h.anything(t); default: }  //~ error `List` has no case `Con` did you mean `Cons`?
        switch (l) { case whole: }                              //~ error has no case `whole`
        switch (l) { case Of(_, _): }                           //~ error `Of` is a case of `Pair`, so it never matches a value of type `List`
        switch (l) { case Stack.Nil: }                          //~ error is a case of `Stack`
        switch (l) { case Cons(Words, _): }                     //~ error never matches a value of type `int`
        switch (l) { case Lisp.Nil: }                           //~ error there is no class `Lisp`
        switch (p) { case Any(Nil): }                           //~ error it may be `List.Nil` or `Stack.Nil`
        switch (l) { case Cons: }                               //~ error `Cons` has 2 components, but this pattern has 0
        switch (l) { case Cons(h): h++; }                       //~ error the case is `Cons(int, List)`
        Object either = new Nil();                              //~ error `Nil` is ambiguous
    }

    void literals(List l) {
        switch (l) { case Cons("1", _): }                       //~ error this `String` never matches a value of type `int`
        switch (l) { case Cons(1L, _): }                        //~ error this `long` never matches
        switch (l) { case Cons(_, null): }                      //~ error `null` is not a pattern
        switch (l) { case Cons(1 + 2, _): }                     //~ error expected a pattern
        switch (l) { case Cons(PatternErrors.ZERO, _): }        //~ error expected a pattern
        switch (l) { case l.tail(): }                           //~ error expected a pattern
        switch (l) { case 1: }                                  //~ error never matches a value of type `List`
        switch (l) { case Cons(99999999999, _): }               //~ error too large
    }

    void variables(List l, int taken) {
        switch (l) { case Cons(a, Cons(a, _)): break; default: }       //~ error `a` is already declared
        switch (l) { case Cons(taken, _): break; default: }            //~ error `taken` is already declared
        switch (l) { case Cons(h, Nil): case Cons(h, _): taken = h; default: }  //~ error cannot declare the variable `h`
        switch (l) { case Cons(h, _): break; case Nil: taken = h; }             //~ error no variable or field `h`
        switch (l) { case Cons(_, _): int local; case Nil: local = 1; }         //~ error no variable or field `local`
    }

    void subjects(Object o, List l) {
        switch (o) { case Cons(h, t): o = t; }                  //~ error need a value of an algebraic class, not `Object`
        aswitch (1) { case Cons(h, t): o = t; }                 //~ error not `int`
        switch (missing) { case Nil: case Cons(_, _): }         //~ error no variable or field `missing`
        switch (l) { o = l; default: }                          //~ error expected `case` or `default`
        switch (l) { default: break; default: }                 //~ error already has this label
    }

    void coverage(List l, Pair p) {
        switch (l) { case Nil: case Nil: default: }                             //~ error can never match
        switch (l) { case Cons('a', _): case Cons(97, Nil): default: }          //~ error can never match
        switch (l) { case Nil: case Cons(_, _): case _: }                       //~ error can never match
        switch (p) { case Of(true, _): case Of(false, _): case Of(_, true): default: }  //~ error can never match
        switch (l) { }                                                          //~ warning does not match `Nil`
        switch (l) { case Nil: case Cons(_, Nil): }                             //~ warning `Cons(_, Cons(_, _))`
        switch (l) { case Nil: case Cons(0, _): case Cons(1, _): }              //~ warning `Cons(2, _)`
        switch (p) { case Of(true, _): case Of(_, true): case Words(_, _, _): case Any(_): }  //~ warning `Of(false, false)`
        switch (p) { case Of(_, _): case Words("", 'a', _): case Any(_): }      //~ warning `Words("a", _, _)`
        switch (p) { case Of(_, _): case Words(_, _, _): case Any(Of(_, _)): }  //~ warning `Any(_)`
    }

    void isFinal(List l) { switch (l) { case Cons(h, _): h = 1; default: } }    //~ error `h` is final
    void field(List.Cons c) { c.head = 1; }                                     //~ error `head` is final
    int partial(List l) { switch (l) { case Nil: return 0; } }                  //~ warning `Cons(_, _)` //~ error without returning
    int broken(List l) { switch (l) { case Nil: break; case Cons(h, _): return h; } }   //~ error without returning
    int unset(List l) { int n; switch (l) { case Nil: n = 0; default: } return n; }     //~ error may not have a value
    void dead(List l) { switch (l) { case Nil: break; l = null; default: } }            //~ error can never be reached
    void stray(List l) { switch (l) { default: continue; } }                            //~ error outside any loop
}
