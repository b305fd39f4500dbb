// features: bignum,nullsafe
// source: 17
import java.math.*;
import java.util.*;

public class Modern {
    public static void main(String[] words) {
        var stock = new HashMap<String, BigDecimal>();
        Integer two = 2;
        for (var name : List.of("a", "b", "a")) stock.put(name, (stock.get(name) ?: BigDecimal.ZERO) + two);
        System.out.println(stock.values().stream().reduce(BigDecimal.ONE, (a, b) -> a * b)); //= 8
    }
}
