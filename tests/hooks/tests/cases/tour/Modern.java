// features: tour
// source: 17
interface Tagged;

public class Modern {
    @Deprecated @!secret static String password(!String user) { return user; }

    public static void main(String[] words) {
        try { throw new IllegalStateException("x"); }
        catch (RuntimeException thrown) if (!(thrown.getMessage() is null)) { System.out.println((String) password("p")); } //= p
        int outer = 1;
        System.out.println(captures!((Runnable) () -> { int inner = outer; inner++; })); //= int outer
    }
}
