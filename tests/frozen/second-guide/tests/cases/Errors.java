// features: shop
class Errors {
    money tax(money price) { return price + 1; } //~ error `+` cannot be applied to `money` and `int`
    int unset() { int x; repeat for (3) x = 1; return x; } //~ error `x` may not have a value
}
