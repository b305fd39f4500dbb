// features: dataflow
// flags: --optimize
import java.io.IOException;

public class Kept {
    static class Lazy { static int value = say(0); }
    int field;
    final int blank;

    Kept() { Kept self; blank = (self = this).blank; }

    static int say(int n) { System.out.println(n); return n; }
    static int fail() throws IOException { throw new IOException(); }

    static String outcome(int choice, int zero, int[] none, Kept nobody, Object text) {
        int n;
        Object o;
        try {
            switch (choice) {
                case 0: n = 1 / zero; break;
                case 1: n = choice; n %= 0; break;
                case 2: n = none[0]; break;
                case 3: n = none.length; break;
                case 4: n = nobody.field; break;
                case 5: o = (Integer) text; break;
                case 6: o = new int[zero - 1]; break;
                case 7: n = fail(); break;
                case 8: o = "" + new Object() { public String toString() { throw new IllegalStateException(); } }; break;
                case 9: n = zero == 0 ? 1 : fail(); break;
                case 10: boolean b = zero == 0 || fail() > 0; break;
                default: o = new long[Integer.MAX_VALUE];
            }
            return "fine";
        } catch (IOException e) {
            return "IO";
        } catch (Throwable e) {
            return e.getClass().getName().substring(10, 14);
        }
    }

    static void handlers(int zero) {
        int step = 0;
        try { step = 1; step = 10 / zero; } catch (ArithmeticException e) { say(step); }
        try {
            try { step = 2; fail(); step = 3; } catch (RuntimeException e) { step = 4; }
        } catch (IOException e) { say(step); }
        for (int i = 0; i < 2; i++) {
            try { step = 5 + i; if (i == 0) continue; break; } finally { say(step); step = 7; }
        }
        say(step);
        try { step = 8; return; } finally {
            try { } finally { try { } finally { try { say(step); step = 9; } finally { say(step); } } }
        }
    }

    // No run reads these values, but the compilers insist on them.
    static void definiteAssignment(boolean no) {
        int a = 0;
        try { a = 1; } catch (RuntimeException e) { say(a); }
        int b = 0;
        try { b = 1; } catch (Throwable e) { b = 2; } finally { if (no) say(b); }
        int c = 0;
        assert (c = 1) > 0;
        if (no) say(c);
        for (int i = 0; ; i++) break;
        final int captured = say(10);
        class Local { int get() { return captured; } }
        final int late;
        late = say(11);
        new Object() { int get() { return late; } };
    }

    static void constants(int n) {
        final int twelve = 12;
        switch (n) {
            case 0: final int small = 1; break;
            case twelve: say(n); if (false) { byte narrowed; System.out.println(narrowed = small); }
        }
        boolean again;
        while (again = true) if (n > 0) return;
        say(n);
    }

    public static void main(String[] args) {
        String all = "";
        for (int choice = 0; choice < 12; choice++) all += outcome(choice, 0, null, null, "text") + " ";
        System.out.println(all.trim());  //= Arit Arit Null Null Null Clas Nega IO Ille fine fine OutO
        int unused = Lazy.value;  //= 0
        handlers(0);
        //= 1
        //= 2
        //= 5
        //= 6
        //= 7
        //= 8
        //= 9
        definiteAssignment(false);
        //= 10
        //= 11
        constants(12);  //= 12
        String s;
        int i;
        System.out.println(((s = "a") + "b" == "ab") + " " + (args == null ? 'x' : (i = 65)));  //= false 65
    }
}
