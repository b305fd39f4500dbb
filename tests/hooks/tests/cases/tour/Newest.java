// features: tour,nullsafe
// source: 25
interface Tagged;

public class Newest {
    record Pair(String left, String right) implements Tagged { }

    public static void main(String[] words) {
        Object value = new Pair(null, "r");
        String text = switch (value) {
            case Pair(String left, _) when left is null -> left?.trim() ?: "none";
            default -> "other";
        };
        System.out.println(text); //= none
    }
}
