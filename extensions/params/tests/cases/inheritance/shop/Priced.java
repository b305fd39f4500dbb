package shop;

public interface Priced {
    int price(int count = 1, int discount = count > 9 ? 5 : 0);
    default String label(String prefix = "#", String suffix = "") { return prefix + "priced" + suffix; }
}
