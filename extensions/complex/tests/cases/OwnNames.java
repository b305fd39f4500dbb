// features: complex
// unchanged
public class OwnNames {
    static class Complex { }
    static class complex extends Complex { }
    static int complex(int a, int b) { return a - b; }

    public static void main(String[] args) {
        Complex own = new complex();
        System.out.println(complex(5, 3) + " " + (own instanceof complex)); //= 2 true
    }
}
