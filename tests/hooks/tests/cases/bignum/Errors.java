// features: bignum
import java.math.*;

class Errors {
    Object inexact(BigDecimal a) { return a + 0.1; } //~ error `+` cannot be applied to `BigDecimal` and `double`
    void narrowing(BigInteger a, BigDecimal b) { a += b; } //~ error expected `BigInteger`, found `BigDecimal`
    void unclaimed(BigInteger a) { a <<= 1; } //~ error `<<=` cannot be applied to `BigInteger` and `int`
    void fixed(final BigInteger a) { a += 1; } //~ error final
}
