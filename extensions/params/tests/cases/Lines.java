// features: params
// source: 8
// Defaults, arguments and lambdas stay on their lines, whatever order they are printed in.
import java.util.function.IntSupplier;

public class Lines {
    static int line() { return new Throwable().getStackTrace()[1].getLineNumber(); }

    static String three(int a = line(), // first
                        int b = 0, // second
                        int c = line()) throws Error { // third
        return a + " " + b + " " + c + " " + line();
    }

    /** The doc comment stays with this method, though it speaks of src/*.java. */
    static int documented(int a = "".length(), //~ lacks documented$a
                          int b = 1) { return a + b; }

    static String both(IntSupplier first, int between, IntSupplier second) {
        return first.getAsInt() + " " + between + " " + second.getAsInt();
    }

    static class Base {
        final String text;
        Base(int a = line(), // a
             int b = line()) { text = a + " " + b + " " + line(); }
    }

    static class Derived extends Base {
        final int last;
        Derived() {
            super(b: line(), // b
                  a: line()); // a
            last = line();
        }
    }

    public static void main(String[] args) {
        System.out.println(three()); //= 9 0 11 12
        String swapped = three(c: line(), // c
                               b: 5, // b
                               a: line()); // a
        System.out.println(swapped); //= 42 5 40 12
        System.out.println(both(second: () -> line(), // second
                                first: () -> line(), // first
                                between: 1)); //= 45 1 44
        System.out.println(three(c: line(), // c
                                 a: 1)); //= 1 0 47 12
        System.out.println(new Base().text + ", " + new Derived().text + ", " + new Derived().last + documented()); //= 25 26 26, 33 32 26, 341
    }
}
