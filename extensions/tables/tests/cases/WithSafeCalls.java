// features: tables,nullsafe
// source: 8
public class WithSafeCalls {
    static boolean isBlank(String text) { return table (text?.isEmpty() ?: true : T); }

    public static void main(String[] arguments) {
        System.out.println(isBlank(null) + " " + isBlank("a")); //= true false
    }
}
