// features: bignum,nullsafe,collections,interpolation
// source: 17
import java.math.*;
import java.util.*;

public class Places {
    enum Coin {
        DIME(BigDecimal.ONE / 10);
        final BigDecimal value;
        Coin(BigDecimal value) { this.value = value; }
    }

    record Price(BigDecimal net) { Price(long cents) { this(BigDecimal.ONE * cents / 100); } }

    static <N extends BigInteger> BigInteger twice(N n) { return n + n; }
    static BigInteger first(List<? extends BigInteger> all) { return all[0] * 3; }

    public static void main(String[] words) {
        var stock = new HashMap<String, BigDecimal>();
        for (var name : ["a", "b", "a"]) stock[name] = (stock[name] ?: BigDecimal.ZERO) + 2;
        stock["b"] *= Coin.DIME.value;
        System.out.println(stock.values().stream().reduce(BigDecimal.ONE, (a, b) -> a * b)); //= 0.8
        System.out.println("\{new Price(250).net()} \{twice(BigInteger.TWO)} \{first([BigInteger.TEN])}"); //= 2.5 4 30
        var sum = BigInteger.ZERO;
        while (sum < 10 && !(-sum <= -7)) sum += words.length == 0 ? 4 : 1;
        System.out.println(sum + "" + sum); //= 88
    }
}
