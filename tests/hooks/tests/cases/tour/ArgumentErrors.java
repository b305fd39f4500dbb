// features: tour
// source: 8
class ArgumentErrors {
    static void one(String text, int size) { }
    static void tie(Object a, String b) { }
    static void tie(String b, Object a, int c) { }
    static void tie(String a, Object b) { }

    void f() {
        one(.length = 1); //~ error no parameter `length`
        one("a", .text = "b"); //~ error `text` is given twice
        one(.size = "a"); //~ error expected `int`, found `String`
        tie(.a = "a", .b = "b"); //~ error ambiguous
        "a".one("b"); //~ error one
    }
}
