// features: complex,foreach
import java.util.*;

public class Contexts {
    interface Known { complex I = complex(0, 1), ONE = 1; }

    // Neither these nor the variables below may capture a name in generated code.
    static class java { }
    static class ablej { }

    static String log = "";
    static complex[] pair = {1, 2};
    static complex[] pair() { log += "p"; return pair; }
    static complex early = pair()[0] += Known.I;
    static final Contexts ONLY = new Contexts();
    static Contexts only() { log += "o"; return ONLY; }

    complex field;
    final complex given;
    Contexts(complex given) { this.given = given; }
    Contexts() { this(pair()[1] *= 2); }

    public static void main(String[] args) {
        only().field += 1;
        only().field -= Known.I;
        (ONLY.field) /= 2;
        System.out.println(log + " " + early + " " + ONLY.given + " " + ONLY.field); //= ppoo 1.0+1.0i 4.0+0.0i 0.5-0.5i

        String text = "";
        text += (new complex[1])[0];
        complex z = args.length > 0 ? 1 : Known.I, w = -z;
        Object either = args.length == 0 ? z : new Object();
        System.out.println(text + " " + (either instanceof complex ? (complex) either + 1 : w)); //= 0.0+0.0i 1.0+1.0i

        Set distinct = new HashSet();
        for (complex each : new complex[] {z, w, z * Known.ONE, -(-z), 0}) distinct.add(each);
        for (Complex each : distinct) w += each;
        System.out.println(distinct.size() + " " + (w == -z) + " " + (+w != 'a')); //= 3 true true
    }
}
