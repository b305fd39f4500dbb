import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.*;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import extension java.lang.Math.floorMod;
import extension java.util.Collections.max;

/**
 * Times the code of the everyday features beside its plain twin. The two take turns, and each
 * figure is the best of their rounds in the thread's own processor time.
 */
public class Everyday {
    record Address(String city, int floor) { }
    record Customer(String name, Address address) { }
    record Task(String name, LongSupplier generated, LongSupplier plain) { }

    static final int ROUNDS = 400;
    static final int COUNT = 20_000;
    static final Customer[] CUSTOMERS =
        IntStream.range(0, COUNT).mapToObj(Everyday::customer).toArray(Customer[]::new);
    static final List<Integer> SCORES = new ArrayList<>(List.of(3, 9, 4, 1, 7));

    /** Holds each result, so that the JIT compiler cannot leave out its allocation. */
    static Object kept;

    static Customer customer(int number) {
        Address address = number % 5 == 0 ? null : new Address("city" + number % 50, number % 9);
        return number % 7 == 0 ? null : new Customer("name" + number, address);
    }

    static long interpolation() {
        long length = 0;
        for (int i = 0; i < COUNT; i++) {
            String line = "order \{i} of \{COUNT - i}: \{i % 2 == 0 ? "paid" : "open"}";
            kept = line;
            length += line.length();
        }
        return length;
    }

    static long interpolationPlain() {
        long length = 0;
        for (int i = 0; i < COUNT; i++) {
            String line = "order " + i + " of " + (COUNT - i) + ": " + (i % 2 == 0 ? "paid" : "open");
            kept = line;
            length += line.length();
        }
        return length;
    }

    static long nullsafe() {
        long sum = 0;
        for (int i = 0; i < COUNT * 10; i++) {
            Customer customer = CUSTOMERS[i % COUNT];
            sum += (customer?.address()?.city() ?: "nowhere").length();
            sum += customer?.address()?.floor() ?: -1;
        }
        return sum;
    }

    static long nullsafePlain() {
        long sum = 0;
        for (int i = 0; i < COUNT * 10; i++) {
            Customer customer = CUSTOMERS[i % COUNT];
            Address address = customer == null ? null : customer.address();
            String city = address == null ? null : address.city();
            sum += (city != null ? city : "nowhere").length();
            sum += address != null ? address.floor() : -1;
        }
        return sum;
    }

    static int fee(int cents, int percent = 3, int least = percent * 10) {
        return Math.max(cents * percent / 100, least);
    }

    static int feePlain(int cents, int percent, int least) {
        return Math.max(cents * percent / 100, least);
    }

    static long params() {
        long sum = 0;
        for (int i = 0; i < COUNT * 10; i++) {
            sum += fee(i) + fee(i, least: 50) + fee(percent: i & 7, cents: i + 1);
        }
        return sum;
    }

    static long paramsPlain() {
        long sum = 0;
        for (int i = 0; i < COUNT * 10; i++) {
            sum += feePlain(i, 3, 30) + feePlain(i, 3, 50) + feePlain(i + 1, i & 7, (i & 7) * 10);
        }
        return sum;
    }

    static long copies() {
        Address address = new Address("Oslo", 0);
        for (int i = 0; i < COUNT * 10; i++) {
            address = address with (floor: address.floor() + 1);
            kept = address;
        }
        return address.floor();
    }

    static long copiesPlain() {
        Address address = new Address("Oslo", 0);
        for (int i = 0; i < COUNT * 10; i++) {
            address = new Address(address.city(), address.floor() + 1);
            kept = address;
        }
        return address.floor();
    }

    static long extmethods() {
        long sum = 0;
        for (int i = 0; i < COUNT * 5; i++) {
            sum += SCORES.max() + i.floorMod(7);
        }
        return sum;
    }

    static long extmethodsPlain() {
        long sum = 0;
        for (int i = 0; i < COUNT * 5; i++) {
            sum += Collections.max(SCORES) + Math.floorMod(i, 7);
        }
        return sum;
    }

    static long bignum() {
        BigDecimal price = new BigDecimal("19.90");
        BigDecimal total = BigDecimal.ZERO;
        for (int i = 0; i < COUNT * 2; i++) {
            total += price * i - 1;
            if (total > 1_000_000) {
                total = -total;
            }
        }
        return (total / 4).longValue();
    }

    static long bignumPlain() {
        BigDecimal price = new BigDecimal("19.90");
        BigDecimal total = BigDecimal.ZERO;
        for (int i = 0; i < COUNT * 2; i++) {
            total = total.add(price.multiply(BigDecimal.valueOf(i)).subtract(BigDecimal.valueOf(1)));
            if (total.compareTo(BigDecimal.valueOf(1_000_000)) > 0) {
                total = total.negate();
            }
        }
        return total.divide(BigDecimal.valueOf(4), MathContext.DECIMAL128).longValue();
    }

    static long indexes() {
        List<Integer> bins = new ArrayList<>(Collections.nCopies(64, 0));
        Map<Integer, Integer> last = new HashMap<>();
        for (int i = 0; i < COUNT * 5; i++) {
            bins[i & 63] += "weights"[i % 7];
            last[i & 15] = bins[i & 31];
        }
        return bins[5] + last[3];
    }

    static long indexesPlain() {
        List<Integer> bins = new ArrayList<>(Collections.nCopies(64, 0));
        Map<Integer, Integer> last = new HashMap<>();
        for (int i = 0; i < COUNT * 5; i++) {
            bins.set(i & 63, bins.get(i & 63) + "weights".charAt(i % 7));
            last.put(i & 15, bins.get(i & 31));
        }
        return bins.get(5) + last.get(3);
    }

    static long lists() {
        long size = 0;
        for (int i = 0; i < COUNT * 5; i++) {
            List<Integer> list = [i, i + 1, 3];
            kept = list;
            size += list.size();
        }
        return size;
    }

    static long listsPlain() {
        long size = 0;
        for (int i = 0; i < COUNT * 5; i++) {
            List<Integer> list = Collections.unmodifiableList(Arrays.asList(i, i + 1, 3));
            kept = list;
            size += list.size();
        }
        return size;
    }

    static long maps() {
        long size = 0;
        for (int i = 0; i < COUNT; i++) {
            Map<String, Integer> map = ["id": i, "next": i + 1, "kind": 3];
            kept = map;
            size += map.size();
        }
        return size;
    }

    static long mapsPlain() {
        long size = 0;
        for (int i = 0; i < COUNT; i++) {
            Map<String, Integer> entries = new LinkedHashMap<>();
            entries.put("id", i);
            entries.put("next", i + 1);
            entries.put("kind", 3);
            Map<String, Integer> map = Collections.unmodifiableMap(entries);
            kept = map;
            size += map.size();
        }
        return size;
    }

    static void compare(Task task) {
        ThreadMXBean clock = ManagementFactory.getThreadMXBean();
        LongSupplier[] sides = {task.generated(), task.plain()};
        long[] best = {Long.MAX_VALUE, Long.MAX_VALUE};
        long[] results = {0, 0};
        for (int round = 0; round < 2 * ROUNDS; round++) {
            int side = round % 2;
            long start = clock.getCurrentThreadCpuTime();
            results[side] = sides[side].getAsLong();
            best[side] = Math.min(best[side], clock.getCurrentThreadCpuTime() - start);
        }

        if (results[0] != results[1]) {
            throw new AssertionError(task.name() + ": the two disagree");
        }
        System.out.printf("%-32s %6.2f ms %6.2f ms %6.2fx%n",
            task.name(), best[0] / 1e6, best[1] / 1e6, (double) best[0] / best[1]);
    }

    public static void main(String[] args) {
        List.of(
            new Task("interpolation", Everyday::interpolation, Everyday::interpolationPlain),
            new Task("nullsafe", Everyday::nullsafe, Everyday::nullsafePlain),
            new Task("params: defaults and names", Everyday::params, Everyday::paramsPlain),
            new Task("params: with", Everyday::copies, Everyday::copiesPlain),
            new Task("extmethods", Everyday::extmethods, Everyday::extmethodsPlain),
            new Task("bignum", Everyday::bignum, Everyday::bignumPlain),
            new Task("collections: indexes", Everyday::indexes, Everyday::indexesPlain),
            new Task("collections: list literal", Everyday::lists, Everyday::listsPlain),
            new Task("collections: map literal", Everyday::maps, Everyday::mapsPlain)
        ).forEach(Everyday::compare);
    }
}
