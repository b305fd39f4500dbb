// features: dataflow
// flags: --optimize
// source: 17
public class StillNeeded {
    static int one() { return 1; }

    public static void main(String[] args) {
        final String reason = "unused", other = "all";
        @SuppressWarnings(reason) int first = one();
        for (@SuppressWarnings(other) int each : new int[] {first}) first += each;
        try {
            one();
        } catch (Exception e) {
            try { if (first > 0) throw e; } catch (java.io.IOException x) { } catch (Exception y) { }
            e = null;
        }
        System.out.println(first); //= 2
    }
}
