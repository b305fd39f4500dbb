// features: params
public class Oldest {
    static int clock;
    static int tick() { return ++clock; }

    static String label(String text = "t", Object shown = new Object() { public String toString() { return text + "!"; } }, long n = 1) {
        return text + shown + n;
    }

    static class Base {
        final String text;
        Base(int a = 1, String b = "b" + a, double c = a) { text = a + b + c; }
        int sum(int x = text.length(), int y = 0) { return x + y; }
    }

    static class Derived extends Base {
        Derived() { super(c: tick(), a: tick()); }
        int sum(int x, int y) { return -super.sum(); }
    }

    public static void main(String[] args) {
        System.out.println(label() + " " + label(n: 2, text: "u")); //= tt!1 uu!2
        System.out.println(new Base().text + " " + new Derived().text + " " + new Derived().sum(y: 1)); //= 1b11.0 2b21.0 -6
    }
}
