// features: bignum
import java.math.*;

public class Oldest {
    static int calls;
    static int next() { return calls++; }

    public static void main(String[] words) {
        BigInteger product = BigInteger.ONE, seven = BigInteger.valueOf(7);
        for (int n = 2; n <= 25; n++) product *= n;
        System.out.println(product); //= 15511210043330985984000000
        System.out.println(1 + seven * seven - 20 / seven + -seven % 4); //= 45
        System.out.println((seven - seven * 2) * (seven + 1)); //= -56
        BigInteger[] cells = {seven, seven};
        cells[next()] -= next() + seven;
        System.out.println(cells[0] + " " + cells[1] + " " + calls); //= -1 7 2
        System.out.println(seven == new BigInteger("7")); //= false
    }
}
