// features: interpolation
// source: 17
class Unclosed {
    String a(int n) { return String.valueOf("n is \{n"); } //~ error this hole has no closing `}`
    String b(String text) { return "\{text.concat("!")"; } //~ error this hole has no closing `}`
    String c(String text) { return "\{text.concat(\"!\")}"; } //~ error need no backslash
    String d(int n) {
        return "\{n} and no quote; //~ error no closing quote
        ;
    }
    String e(int n) { return "\{n +}"; } //~ error expected an expression, found `}`
    String f(int n) { return "\{n n}"; } //~ error expected an operator
    String g(int n) { return """\{n} //~ error starts on the line after its quotes
        """; }
    String h(int n) { return "\{n}"; }
}
