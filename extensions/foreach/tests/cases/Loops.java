// features: foreach
import java.util.*;

public class Loops {
    static int evaluations;
    static long[] once() { evaluations++; return new long[] {3, 4}; }

    static class Countdown implements Iterable {
        public Iterator iterator() { return Arrays.asList(new String[] {"two", "one"}).iterator(); }
    }

    static int firstEven(int[] numbers) {
        for (int n : numbers) if (n % 2 == 0) return n;
        return -1;
    }

    public static void main(String[] args) {
        double total = 0;
        for (double // widened
                 x : once()) // once
            total += x;
        System.out.println(total + " " + evaluations + " " + firstEven(new int[] {1, 8})); //= 7.0 1 8

        int[][] grid = {{1, 2, 0, 9}, {3, -1, 9}, {9}};
        int sum = 0;
        a: b: for (int row[] : grid)
            for (int cell : row) {
                if (cell == 0) continue b;
                if (cell < 0) break a;
                sum += cell;
            }
        System.out.println(sum); //= 6

        String text = "";
        outer: for (final String word : new Countdown())
            for (char letter : word.toCharArray()) {
                if (letter == 'w') continue outer;
                text += new Object() { public String toString() { return word.substring(0, 1); } };
            }
        System.out.println(text); //= tooo

        int[] source = {1, 2};
        for (int n : source) { source = null; n++; sum += n; }
        if (sum == 0) for (Object o : new Vector()) if (o == null) sum = 1; else sum = 2; else sum++;
        System.out.println(sum); //= 12

        for (Object o : sum > 0 ? new Object[] {"chosen"} : null) System.out.println(o); //= chosen
        System.out.println(new Throwable().getStackTrace()[0].getLineNumber()); //= 48
    }
}
