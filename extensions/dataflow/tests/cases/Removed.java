// features: dataflow
// flags: --optimize
public class Removed {
    static int counter;
    int own = 3;

    static int say(int n) { System.out.println("say " + n); return n; }
    static String which(long n) { return "long " + n; }
    static String which(int n) { return "int " + n; }
    static String which(Object o) { return "Object"; }
    static String which(String s) { return "String"; }

    static { int early = 1; }  //~ lacks = 1
    { int early = own + this.own + counter; }  //~ lacks =
    Removed(int n) { n = 4; }  //~ lacks =
    Runnable task = new Runnable() { public void run() { int inner = 5; } };  //~ lacks = 5

    static void statements(int n) {
        int a, b;
        a = 1;  //~ lacks =
        a = n * 2 + n / 3 % 4;  //~ lacks =
        a = b = /* both */ 7;  //~ lacks =
        if (n > 0) a = 2; else b = 3;  //~ lacks =
        here: a = 4;  //~ lacks =
        a = say(1);  //~ lacks =
        if (n > 0) a = -say(2) + (b = say(3)); else say(0);  //~ lacks =
        a = b = 5;  //~ lacks a =
        say(b);
        n += say(6);  //~ lacks =
        b++;  //~ lacks ++
        switch (a = 0) { case 0: a = 1; }  //~ lacks a = 1
    }

    static void declarations(double n) {
        int a = 1, b = 2, c[][] = {{3}}, d[] = new int[4];  //~ lacks = 1
        final String unused = "a" + n + null;  //~ lacks =
        Object any = (Object) "text", box = new Integer(3);  //~ lacks =
        double ratio = 1 / n;  //~ lacks =
        c = new int[][] {d = new int[] {b}};
        long first = say(7), kept = c[0][0] + d[0],  // several
            last[] = {say(8),
                new Throwable().getStackTrace()[0].hashCode()};
        say((int) kept);
        int line =  //~ lacks =
            say(new Throwable().getStackTrace()[0].getLineNumber());
    }

    static void headers() {
        int i, spare;
        for (i = 0, spare = 1; i < 1; spare = say(9), i++, spare = 2) { }  //~ lacks spare
        for (spare = 0; i < 2; spare = 3) i++;  //~ lacks spare
        for (int j = 0, k = 9; j < 1; j++) { }  //~ lacks 9
        for (int j = say(10); ; ) break;
    }

    static int inside(int n, String text) {
        long wide;
        Object any;
        byte small = (byte) n;
        System.out.println(which(wide = n) + " " + which(any = text));  //~ lacks =
        say(small += 127);  //~ lacks =
        int m = n;
        say(2 * -++m);  //~ lacks ++
        while ((m = n--) > 5) { }  //~ lacks m =
        return n++;  //~ lacks ++
    }

    static int overwrittenOnEveryPath(boolean c) {
        int a = 0;  //~ lacks =
        if (c && (a = 1) > 0 || (a = 2) > 0) say(a);
        int b = 0;  //~ lacks =
        while (true) { b = 11; if (c) break; }
        int d = 0;  //~ lacks =
        try { d = say(b); } finally { counter++; }
        int e = 0;  //~ lacks =
        out: try { break out; } finally { e = 1; }
        try {
            a = 1;  //~ lacks =
            a = 2;
            say(12);
        } catch (RuntimeException failure) {
            failure = null;  //~ lacks =
            return a;
        }
        return d + e;
    }

    public static void main(String[] args) {
        new Removed(1).task.run();
        statements(1);
        //= say 1
        //= say 2
        //= say 3
        //= say 5
        //= say 6
        declarations(0);
        //= say 7
        //= say 8
        //= say 4
        //= say 45
        headers();
        //= say 9
        //= say 10
        System.out.println(inside(2, "text"));
        //= long 2 Object
        //= say -127
        //= say -6
        //= 1
        System.out.println(overwrittenOnEveryPath(true));
        //= say 1
        //= say 11
        //= say 12
        //= 12
    }
}
