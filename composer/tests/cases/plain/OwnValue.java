// features: all
// unchanged
public class OwnValue {
    static final int ZERO = OwnValue.ZERO;

    public static void main(String[] args) {
        System.out.println(ZERO); //= 0
    }
}
