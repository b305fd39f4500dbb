// features: tour
interface Tagged;

public class Tour implements Tagged {
    @!secret static String password() { return "swordfish"; }
    static String pair(String first, String second) { return first + second; }
    static boolean no() { return default; }

    static Object later(!String text, !int count) {
        return new Object() { public String toString() { return text + count; } };
    }

    static String attempt(String message) {
        String outcome;
        try {
            try { throw new Error(message); }
            catch (Error error) if (error.getMessage() is null) { outcome = "silent"; }
        } catch (Error error) { outcome = "passed on"; }
        return outcome;
    }

    public static void main(String[] words) {
        System.out.println(1 + 2 * 2 ** 3 ** 2); //= 1025.0
        System.out.println("a" + words is null || words is null == false); //= true
        System.out.println(new Tour() instanceof Tagged); //= true
        System.out.println(later("n", 1)); //= n1
        System.out.println(attempt(null) + ", " + attempt("loud")); //= silent, passed on
        System.out.println((String) password()); //= swordfish
        char zero = default;
        String none = default;
        System.out.println((int) zero + " " + none + " " + no()); //= 0 null false
        System.out.println(pair("a",)); //= anull
        final int fixed = words.length;
        System.out.println(captures!((zero += fixed ** 2) + none + new Object() { int f(int own) { return own + fixed; } })); //= char zero=, int fixed, String none
    }
}
