package shop;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Plain Java with a place for each rule, and lookalikes that must stay as they are. */
public class Till {
    private final Map<String, BigDecimal> prices = new HashMap<>();

    void setPrice(String product, BigDecimal price) {
        if (price == null) {
            throw new IllegalArgumentException("no price for "
                + product + '!');
        }
        prices.put(product, price);
    }

    BigDecimal total(List<String> products, int discount) {
        BigDecimal sum = BigDecimal.ZERO;
        for (int at = 0; at < products.size(); at++) {
            sum = sum.add(prices.get(products.get(at)));
        }
        if (sum.compareTo(BigDecimal.TEN) < 0) {
            return sum;
        }
        return sum.subtract(BigDecimal.valueOf(discount)).multiply(BigDecimal.ONE.negate()).abs();
    }

    static String label(String name, int width) {
        String trimmed = name == null ? null : name.trim();
        String shown = trimmed != null ? trimmed : "?";
        return shown.substring(0, Math.min(width + 1, shown.length()));
    }

    static boolean isBlank(String text) {
        return text == null || text.trim().isEmpty();
    }

    static String shortLabel(StringBuilder log, String name) {
        if (log != null) {
            log.append(name);
        }
        return label(name, 2);
    }

    static Till selling(String product) {
        Till till = new Till();
        till.setPrice(product, BigDecimal.ONE);
        return till;
    }

    /** `reserve` takes its arguments in order, so they are named but not reversed. */
    List<String> reserveTwo(int[] next) {
        return reserve(next[0]++, next[0]++);
    }

    private List<String> reserve(int first, int second) {
        return Collections.singletonList(first + second + "=" + first + "+" + second);
    }

    /** A list has a `sort` of its own, so this is no extension call. */
    static void sortNames(List<String> names) {
        Collections.sort(names, null);
    }
}
