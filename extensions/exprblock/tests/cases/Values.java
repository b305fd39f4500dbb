// features: exprblock
import java.io.*;

public class Values {
    interface Limits { int TOP = ({ int n = 1; while (n < 100) n *= 2; return n; }); }
    static final String GREETING = ({ StringBuffer b = new StringBuffer("olleh"); return b.reverse().toString(); });
    static int early;
    static { early = ({ return Limits.TOP + 1; }); }
    static String log = "";

    static String kind(char c) { return "char"; }
    static String kind(int i) { return "int"; }
    static String kind(Object o) { return "Object"; }
    static String kind(String s) { return "String"; }
    static int note(int n) { log += n; return n; }
    static void print(Object o) { System.out.println(o); }

    static void types() {
        print(kind(({ return 'c'; })) + " " + kind(({ return 'c' + 1; })) + " " + kind(({ return null; })));
        //= char int String
        print("" + -({ return 2; }) + ({ return new int[] {7, 8}; })[1] + ({ return "abc"; }).length() + (long) ({ return 2.5; }));
        //= -2832
        int[] cells = {0};
        ({ return cells; })[0] += 5;
        ({ return System.out; }).println(cells[0]);                         //= 5
        Runnable anonymous = ({ return new Runnable() { public void run() { print("ran"); } }; });
        anonymous.run();                                                    //= ran
        Runnable local = ({ class Job implements Runnable { public void run() { print("job"); } } return new Job(); });
        local.run();                                                        //= job
        Exception[] derived = ({ class Mine extends Exception { } return new Mine[3]; });
        print("" + derived.length);                                         //= 3
    }

    static void locals(int parameter) {
        int x = 1;
        final int constant = 2, blank;
        blank = parameter++;
        print("" + (x++ + ({ return x * 10; }) + x++ + ({ return x * 100; })));  //= 323
        print(({
            String found = "none";  // Comments stay on their lines.
            switch (blank) { case constant: found = "two"; break; default: }
            byte narrow = constant;
            /* So does this. */ return found + narrow + parameter;
        }));                                                                //= two23
        for (int i = 0; ({ return i < 2; }); i += ({ return 1; }))
            switch (({ return i; })) {
                case 0: int shared = 4; print("" + ({ return shared; })); break;  //= 4
                default: shared = 5; print("" + ({ return shared + i; }));        //= 6
            }
        print(({ int y = x; y++; return ({ int z = y; z++; return ({ return x + " " + y + " " + z; }); }); }));  //= 3 4 5
        print(({ int y = 1; return "" + y; }) + ({ String y = "again"; return y; }));                           //= 1again
        print(({ final int copy = x; class Sum { int of() { return copy + blank + ({ return copy; }); } } return "" + new Sum().of(); }));
        //= 8
        class Outside { int get() { return blank; } }
        print("" + ({ return new Outside().get() + blank; }));              //= 4
        int java = 1, block = 2, block$1 = 3;
        print("" + ({ return java + block + block$1; }));                   //= 6
    }

    static void control() {
        note(note(1) + ({ note(2); return note(3); }) + note(4));
        boolean skipped = log == null && ({ note(9); return true; });
        print(log + skipped);                                               //= 12348false
        again: for (int i = 0; i < 1; i++)
            print("" + ({
                int sum = 0;
                again: for (int j = 0; ; j++) { if (j == 2) continue again; if (j == 5) break again; sum += j; }
                return sum;
            }));                                                            //= 8
    }

    static int fail(int how) throws IOException, InterruptedException {
        return ({
            class Own extends EOFException { }
            if (how == 0) throw new Own();
            if (how == 1) throw new InterruptedException();
            try { Class.forName("no.Such"); } catch (ClassNotFoundException handled) { }
            return ({ if (how == 2) throw new FileNotFoundException(); return how; });
        });
    }

    public static void main(String[] args) throws Exception {
        types();
        locals(2);
        control();
        print(GREETING + early);                                            //= hello129
        for (int how = 0; how < 4; how++)
            try { print("" + ({ return fail(how); })); }
            catch (EOFException e) { print("end"); }                        //= end
            catch (InterruptedException e) { print("interrupted"); }        //= interrupted
            catch (IOException e) { print("io"); }                          //= io
        //= 3
        new ObjectOutputStream(new ByteArrayOutputStream()).writeObject(({ return new Serializable() { }; }));
        print("" + ({
            int line = new Throwable().getStackTrace()[0].getLineNumber();

            return new Throwable().getStackTrace()[0].getLineNumber() - line; }));  //= 2
    }
}
