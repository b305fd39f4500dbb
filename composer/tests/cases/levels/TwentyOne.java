// source: 21
// unchanged
public class TwentyOne {
    sealed interface Shape { }
    enum Dot implements Shape { RED, BLUE }
    record Box<T>(T content) implements Shape { }
    record Pair(Shape left, Shape right) implements Shape { }

    static String show(Shape shape) {
        return switch (shape) {
            case null -> "nothing";
            case Dot.RED -> "red";
            case Dot.BLUE -> "blue";
            case Box(String text) when text.isEmpty() -> "empty";
            case Box(var content) -> "box of " + content;
            case Pair(Dot dot, var right) -> dot + " and " + show(right);
            case Pair(Box<?> box, Shape right) -> show(box);
            case Pair(Pair left, Shape right) -> show(left);
        };
    }

    public static void main(String[] words) {
        System.out.println(show(new Pair(Dot.RED, new Box<>(""))) + ", " + show(null)); //= RED and empty, nothing
        if (new Box<>(new Box<>("deep")) instanceof Box(Box(var text))) System.out.println(text.length()); //= 4
    }
}
