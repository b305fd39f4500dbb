// features: foreach
class Syntax {
    void first() {
        int n = 1                                                   //~ error expected `;` after `1`
        n++;
    }

    void second(int n) {
        call(n, );                                                  //~ error expected an expression, found `)`
    }

    void third(int n) {
        n + 1;                                                      //~ error not a statement
    }

    int goto;                                                       //~ error reserved word

    void fourth() {
        try { }                                                     //~ error needs a `catch` or a `finally`
    }
}
