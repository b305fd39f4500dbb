// features: foreach
import java.util.*;

public class Capture {
    static class Iterator { }
    static class Maker {
        private static class Secret { public String toString() { return "secret"; } }
        static Secret[] secrets() { return new Secret[] {new Secret()}; }
    }

    public static void main(String[] args) {
        int java = 1, a$1 = 2, it$$1 = 3, i = 4;
        for (Object each : Collections.singleton("x")) System.out.println(each + "" + (java + a$1 + it$$1 + i)); //= x10
        for (Object each : Maker.secrets()) System.out.println(each); //= secret
        class Local { int n = 5; }
        for (Local local : new Local[] {new Local()}) System.out.println(local.n); //= 5
    }
}
