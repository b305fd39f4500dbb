// features: complex
// source: 17
public class OwnInitializer {
    public static void main(String[] args) {
        complex z = switch (args.length) { default -> { while (args.length > 0) z = 1; yield 2; } };
        System.out.println(z.real()); //= 2.0
    }
}
