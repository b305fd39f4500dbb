// source: 11
class ElevenErrors {
    void locals() {
        var none;                                             //~ error it has no value
        var empty = null;                                     //~ error `null` has no type
        var task = () -> { };                                 //~ error which interface
        var itself = itself + 1;                              //~ error `itself`
        var number = 1;
        number = "one";                                       //~ error `int`
    }
    void resources(java.io.StringReader in) {
        in = null;
        try (in) { }                                          //~ error `in`
    }
}
