// features: tables
// Shipping rules as a condition table: each column is one way to qualify.
public class Shipping {
    static boolean isFree(boolean member, int cents, int grams, boolean abroad) {
        return table (member        : T * *,
                      cents >= 5000 : * T *,
                      grams <= 20   : * * T,
                      abroad        : F F *);
    }

    public static void main(String[] args) {
        System.out.println("member, at home: " + isFree(true, 900, 400, false));       //= member, at home: true
        System.out.println("large order, abroad: " + isFree(false, 8000, 400, true));  //= large order, abroad: false
        System.out.println("postcard, abroad: " + isFree(false, 150, 10, true));       //= postcard, abroad: true
    }
}
