// features: algebraic
// source: 17
public class Annotated {
    algebraic @java.lang.SuppressWarnings("all") @Deprecated static class Flag { case On; case Off; }

    public static void main(String[] args) {
        System.out.println(new Flag.On()); //= On
    }
}
