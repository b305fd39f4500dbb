// features: autoboxing,complex
public class TextOrComplex {
    static Object first(complex z) { return z == 0 ? "zero" : z; }
    static Object second(complex z) { return z != 0 ? z : new StringBuffer("zero"); }

    public static void main(String[] args) {
        System.out.println(first(0) + " " + first(1) + " " + second(0) + " " + second(2)); //= zero 1.0+0.0i zero 2.0+0.0i
    }
}
