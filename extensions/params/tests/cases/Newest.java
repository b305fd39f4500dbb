// features: params
// source: 25
import java.util.List;

public class Newest {
    static int clock;
    static int line() { return new Throwable().getStackTrace()[1].getLineNumber(); }

    sealed interface Shape {
        private String framed(String edge = "|", int times = 1) { return edge.repeat(times) + this; }
        default String show() { return framed(times: 2); }
    }

    record Square(int side = line(), // its side
                  int depth = line()) // its depth
            implements Shape { // a shape
        int body() { return line(); }
    }

    static class Base {
        final String text;
        Base(int a, int b) { text = a + " " + b; }
    }

    static class Checked extends Base {
        Checked(int n) {
            int doubled = 2 * n;
            super(b: doubled++, a: doubled + ++clock);
        }
    }

    static String kind(Object value, String name = switch (value) { case Square(var side, _) when side > 0 -> "square"; default -> """
        other"""; }) { return name; }

    public static void main(String[] args) {
        System.out.println(new Square().show() + new Square().body()); //= ||Square[side=14, depth=15]17
        System.out.println(new Checked(2).text + " " + kind(new Square(depth: 0)) + " " + kind(List.of())); //= 6 4 square other
        var unnamed = new Object() { String pair(int a, int b) { return a + "," + b; } };
        System.out.println(List.of(unnamed).getFirst().pair(b: ++clock, a: ++clock)); //= 3,2
    }
}
