// features: exprblock
// Expression blocks put a loop where Java allows only an expression: in a field's initializer, and before `super`.
import java.util.BitSet;

public class Primes {
    static final BitSet COMPOSITE = ({
        BitSet sieve = new BitSet();
        for (int p = 2; p < 10; p++)
            for (int multiple = p * p; multiple < 100; multiple += p) sieve.set(multiple);
        return sieve;
    });

    static class NotPrime extends Exception {
        NotPrime(int n) {
            super(({
                int factor = 2;
                while (n % factor != 0) factor++;
                return n + " is " + factor + " times " + n / factor;
            }));
        }
    }

    public static void main(String[] args) {
        for (int n = 89; n < 94; n += 2)
            try {
                if (COMPOSITE.get(n)) throw new NotPrime(n);
                System.out.println(n + " is prime");
            } catch (NotPrime e) {
                System.out.println(e.getMessage());
            }
    }
}
//= 89 is prime
//= 91 is 7 times 13
//= 93 is 3 times 31
