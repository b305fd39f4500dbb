// features: bignum
// source: 8
import java.math.*;

class Errors {
    Object inexact(BigDecimal a) { return a + 0.1; } //~ error `+` cannot be applied to `BigDecimal` and `double`
    Object mixed(BigInteger a, BigDecimal b) { return a * b; } //~ error `*` cannot be applied to `BigInteger` and `BigDecimal`
    void narrowing(long a, BigInteger b) { a += b; } //~ error expected `long`, found `BigInteger`
    void unclaimed(BigInteger a) { a <<= 1; } //~ error `<<=` cannot be applied to `BigInteger` and `int`
    void fixed(final BigInteger a) { a += 1; } //~ error final
    boolean equal(BigInteger a) { return a == 1; } //~ error `==` cannot be applied
    Object unrelated(boolean a) { return a - 1; } //~ error `-` cannot be applied to `boolean` and `int`
}
