// features: shop
class Errors {
    void negative() { shop for (-1) { } } //~ error negative number of times
    void text() { shop for ("3") { } } //~ error expected `int`, found `String`
    int unset() { int x; shop for (3) x = 1; return x; } //~ error `x` may not have a value
}
