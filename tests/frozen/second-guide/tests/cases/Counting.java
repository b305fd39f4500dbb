// features: shop,foreach
public class Counting {
    static void deep(int[] xs) { while (xs == null) for (int x : xs) repeat for (x) { } } //~ warning more than two loops

    public static void main(String[] args) {
        money total = (money) 0;
        for (double price : new double[] {0.1, 1.25}) repeat for (3) total += (money) price;
        System.out.println("total " + total); //= total 4.05
    }
}
