// features: interpolation
// source: 25
public class Newest {
    record Point(int x, int y) { }

    static String describe(Object value) {
        return switch (value) {
            case Point(var x, var y) when "\{x}".equals("\{y}") -> "twice \{x}";
            case Point(var x, _) -> "from \{x}";
            default -> "\{value instanceof String text ? text.length() : -1}";
        };
    }

    public static void main(String[] words) {
        System.out.println(describe(new Point(1, 1)) + describe(new Point(2, 1)) + describe("abc")); //= twice 1from 23
    }
}
