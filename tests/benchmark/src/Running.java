import java.util.*;

/** Times generated code beside what one would write by hand. Each figure is the best of its rounds. */
public class Running {
    algebraic class Term { case Num(int value); case Add(Term left, Term right); case Neg(Term inner); }

    static final int[] NUMBERS = new int[2000000];
    static final List WORDS = new ArrayList(Collections.nCopies(2000000, "word"));
    static final Term TERM = term(29);

    static Term term(int depth) {
        if (depth <= 0) return new Num(depth);
        if (depth % 5 == 0) return new Neg(term(depth - 1));
        return new Add(term(depth - 1), term(depth - 2));
    }

    static long arrayLoop() { long sum = 0; for (int n : NUMBERS) sum += n; return sum; }

    static long arrayLoopByHand() {
        long sum = 0;
        for (int i = 0; i < NUMBERS.length; i++) sum += NUMBERS[i];
        return sum;
    }

    static long listLoop() { long sum = 0; for (String word : WORDS) sum += word.length(); return sum; }

    static long listLoopByHand() {
        long sum = 0;
        for (Iterator each = WORDS.iterator(); each.hasNext();) sum += ((String) each.next()).length();
        return sum;
    }

    static long match(Term term) {
        switch (term) {
            case Num(value): return value;
            case Add(left, right): return match(left) + match(right);
            case Neg(inner): return -match(inner);
        }
    }

    static long matchByHand(Term term) {
        if (term instanceof Num) return ((Num) term).value;
        if (term instanceof Add) return matchByHand(((Add) term).left) + matchByHand(((Add) term).right);
        return -matchByHand(((Neg) term).inner);
    }

    static long mandelbrot() {
        long steps = 0;
        for (int point = 0; point < 40000; point++) {
            complex c = complex(point % 200 / 80.0 - 2, point / 200 / 100.0 - 1), z = 0;
            for (int step = 0; step < 100 && z.real() * z.real() + z.imag() * z.imag() <= 4; step++, steps++) z = z * z + c;
        }
        return steps;
    }

    static long mandelbrotByHand() {
        long steps = 0;
        for (int point = 0; point < 40000; point++) {
            double cx = point % 200 / 80.0 - 2, cy = point / 200 / 100.0 - 1, x = 0, y = 0;
            for (int step = 0; step < 100 && x * x + y * y <= 4; step++, steps++) {
                double next = x * x - y * y + cx;
                y = x * y + y * x + cy;
                x = next;
            }
        }
        return steps;
    }

    static long run(int task, boolean byHand) {
        switch (task) {
            case 0: return byHand ? arrayLoopByHand() : arrayLoop();
            case 1: return byHand ? listLoopByHand() : listLoop();
            case 2: return byHand ? matchByHand(TERM) : match(TERM);
            default: return byHand ? mandelbrotByHand() : mandelbrot();
        }
    }

    public static void main(String[] args) {
        String[] tasks = {"foreach over an array", "foreach over a list", "pattern switch", "complex Mandelbrot"};
        for (int task = 0; task < tasks.length; task++) {
            long[] best = {Long.MAX_VALUE, Long.MAX_VALUE}, results = {0, 0};
            for (int round = 0; round < 200; round++) {
                long start = System.nanoTime();
                results[round % 2] = run(task, round % 2 == 1);
                best[round % 2] = Math.min(best[round % 2], System.nanoTime() - start);
            }
            if (results[0] != results[1]) throw new Error(tasks[task] + ": the two disagree");
            Object[] row = {tasks[task], best[0] / 1e6, best[1] / 1e6, (double) best[0] / best[1]};
            System.out.println(String.format("%-32s %6.2f ms %6.2f ms %6.2fx", row));
        }
    }
}
