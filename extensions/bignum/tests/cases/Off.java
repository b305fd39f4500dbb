// differs with: bignum
import java.math.BigDecimal;

class Off {
    Object twice(BigDecimal price) { return price * 2; } //~ error needs `--features bignum`
    void add(BigDecimal total) { total += total; } //~ error needs `--features bignum`
}
