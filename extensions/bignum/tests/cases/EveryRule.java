// features: bignum
// source: 8
import java.math.*;
import java.util.Arrays;

public class EveryRule {
    static void show(Object... values) { System.out.println(Arrays.toString(values)); }

    public static void main(String[] words) {
        BigInteger i7 = new BigInteger("7"), i2 = new BigInteger("2");
        BigDecimal d7 = new BigDecimal("7"), d2 = new BigDecimal("2");
        Integer two = 2;
        Long twoLong = 2L;

        show(i7 + i2, i7 - i2, i7 * i2, i7 / i2, i7 % i2); //= [9, 5, 14, 3, 1]
        show(i7 < i2, i7 <= i2, i7 > i2, i7 >= i2); //= [false, false, true, true]
        show(i7 + 2, i7 - 2, i7 * 2, i7 / 2, i7 % 2); //= [9, 5, 14, 3, 1]
        show(i7 < 2, i7 <= 2, i7 > 2, i7 >= 2); //= [false, false, true, true]
        show(7L + i2, 7L - i2, 7L * i2, 7L / i2, 7L % i2); //= [9, 5, 14, 3, 1]
        show(7L < i2, 7L <= i2, 7L > i2, 7L >= i2); //= [false, false, true, true]
        show(i2 < i2, i2 <= i2, i2 > i2, i2 >= i2); //= [false, true, false, true]
        show(i2 < two, i2 <= two, i2 > two, i2 >= two); //= [false, true, false, true]
        show(twoLong < i2, twoLong <= i2, twoLong > i2, twoLong >= i2); //= [false, true, false, true]

        show(d7 + d2, d7 - d2, d7 * d2, d7 / d2, d7 % d2); //= [9, 5, 14, 3.5, 1]
        show(d7 < d2, d7 <= d2, d7 > d2, d7 >= d2); //= [false, false, true, true]
        show(d7 + 2, d7 - 2, d7 * 2, d7 / 2, d7 % 2); //= [9, 5, 14, 3.5, 1]
        show(d7 < 2, d7 <= 2, d7 > 2, d7 >= 2); //= [false, false, true, true]
        show(7L + d2, 7L - d2, 7L * d2, 7L / d2, 7L % d2); //= [9, 5, 14, 3.5, 1]
        show(7L < d2, 7L <= d2, 7L > d2, 7L >= d2); //= [false, false, true, true]
        show(d2 < d2, d2 <= d2, d2 > d2, d2 >= d2); //= [false, true, false, true]
        show(d2 < two, d2 <= two, d2 > two, d2 >= two); //= [false, true, false, true]
        show(twoLong < d2, twoLong <= d2, twoLong > d2, twoLong >= d2); //= [false, true, false, true]

        show(-i7 / 2, -i7 % 2, -d7 % 2, -d7); //= [-3, -1, -1, -7]
        show(2 / new BigDecimal(3)); //= [0.6666666666666666666666666666666667]
        show(d7 * 2 + two); //~ lacks (long)
        //= [16]
    }
}
