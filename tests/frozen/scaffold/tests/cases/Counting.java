// features: shop
public class Counting {
    public static void main(String[] args) {
        int shop = 0;
        shop for (2 + 1) shop += 2;
        System.out.println(shop); //= 6
        shop for (100) if (++shop == 8) break;
        System.out.println(shop); //= 8
    }
}
