// features: interpolation,nullsafe,params,extmethods,bignum,collections
// source: 17
// A web shop prices an order and writes its receipt.
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import extension java.util.Collections.max;
import extension java.util.Objects.requireNonNull;

public class Checkout {
    record Address(String city, String country = "DE") { }
    record Customer(String name, Address address = null, String coupon = null) { }
    record Item(String product, int quantity = 1, boolean isGift = false) { }
    record Order(Customer customer, List<Item> items = [], boolean isExpress = false) { }

    static final Map<String, BigDecimal> PRICES =
        ["kettle": euros("39.90"), "tea": euros("4.50"), "mug": euros("8.00")];
    static final Map<String, Integer> PERCENT_OFF = ["WELCOME": 10, "STAFF": 30];
    static final Map<String, BigDecimal> POSTAGE = ["DE": euros("3.90"), "AT": euros("6.90")];

    private final Map<String, Integer> stock = new HashMap<>(["kettle": 2, "tea": 40, "mug": 1]);

    static BigDecimal euros(String amount) {
        return new BigDecimal(amount);
    }

    static String format(BigDecimal amount, String currency = "EUR") {
        return "\{amount.setScale(2, RoundingMode.HALF_UP)} \{currency}";
    }

    /** A guest, or a customer with no address, collects the order from the shop. */
    static BigDecimal postage(Order order, BigDecimal goods, int freeFrom = 50) {
        BigDecimal usual = POSTAGE[order.customer()?.address()?.country()] ?: BigDecimal.ZERO;
        if (order.isExpress()) {
            return usual * 2;
        }
        return goods >= freeFrom ? BigDecimal.ZERO : usual;
    }

    /** Takes the item from the stock, or as much of it as there is. */
    Item reserve(Item wanted) {
        String product = wanted.product();
        int left = stock[product] ?: throw new IllegalArgumentException("we sell no \{product}");
        Item reserved = wanted with (quantity: Math.min(wanted.quantity(), left));
        stock[product] -= reserved.quantity();
        return reserved;
    }

    String receipt(Order order) {
        List<String> lines = new ArrayList<>();
        List<BigDecimal> amounts = new ArrayList<>([BigDecimal.ZERO]);
        BigDecimal goods = BigDecimal.ZERO;
        for (Item wanted : order.items()) {
            Item item = reserve(wanted);
            BigDecimal amount = PRICES[item.product()].requireNonNull() * item.quantity();
            String note = item.isGift() ? ", wrapped" : "";
            lines.add("\{item.quantity()} x \{item.product()}\{note}: \{format(amount)}");
            amounts.add(amount);
            goods += amount;
        }

        // A coupon counts for the dearest line alone.
        int percent = PERCENT_OFF[order.customer()?.coupon()?.toUpperCase()] ?: 0;
        BigDecimal discount = amounts.max() * percent / 100;
        BigDecimal postage = postage(order, goods: goods - discount);
        return """
            For \{order.customer()?.name() ?: "a guest"}
            \{String.join("\n", lines)}
            Discount \{format(discount)}, postage \{format(postage)}
            Total \{format(goods - discount + postage)}""";
    }

    public static void main(String[] args) {
        Checkout shop = new Checkout();
        Customer ada = new Customer("Ada", coupon: "welcome", address: new Address("Graz", "AT"));
        Order order = new Order(ada, [new Item("kettle", isGift: true), new Item("mug", 3)]);

        System.out.println(shop.receipt(order with (isExpress: true)));
        //= For Ada
        //= 1 x kettle, wrapped: 39.90 EUR
        //= 1 x mug: 8.00 EUR
        //= Discount 3.99 EUR, postage 13.80 EUR
        //= Total 57.71 EUR

        System.out.println(shop.receipt(new Order(customer: null, items: [new Item("tea", 4)])));
        //= For a guest
        //= 4 x tea: 18.00 EUR
        //= Discount 0.00 EUR, postage 0.00 EUR
        //= Total 18.00 EUR

        System.out.println("\{shop.stock["tea"]} packets of tea are left");
        //= 36 packets of tea are left
    }
}
