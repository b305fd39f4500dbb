// features: tables
public class Tables {
    interface Flags { boolean ON = table (1 < 2 : T); }
    static String log = "";
    static boolean note(int name, boolean value) { log += name; return value; }
    static void print(Object o) { System.out.println(o); }

    final boolean blank, copy;
    boolean field = table (this != null : T, toString() == null : F);

    Tables(boolean b) { copy = table (blank = b : F); }
    Tables(int n) { this(table (n++ == 0 : T, n == 1 : T)); }

    static boolean risky(String name) throws ClassNotFoundException { return table (Class.forName(name) != null : T); }

    public static void main(String[] args) {
        String truth = "";
        for (int n = 0; n < 8; n++)
            truth += table ((n & 4) != 0 : T F *,   // One comment,
                            (n & 2) != 0 : T * F,   /* and another. */
                            (n & 1) != 0 : * T F) ? 1 : 0;
        print(truth);                                                               //= 11011011

        boolean all = table (note(1, false) : T, note(2, true) : *, note(3, false) : T);
        print(all + log);                                                           //= false123
        print(false && table (note(4, true) : T) ? "" : log);                       //= 123

        int first, second;
        if (table ((first = 1) > 0 : T, (second = first++) > 5 : *)) print(first + " " + second);  //= 2 1
        boolean T = false, F = true, rows = true;
        print("" + table (T : F, F : T, rows ? T ? T : F : T : T, rows = T : F));   //= true
        print("" + !table (table (F : F) : T F, ({ return first > 1; }) :*F));      //= true
        print("" + ({ int n = first; boolean b = table (++n == 3 : T, second == 1 : T); return b && n == 3; }));  //= true
        print("" + table (T : *));                                                  //= true

        Tables made = new Tables(0);
        print(made.blank + " " + made.copy + " " + made.field + " " + Flags.ON);    //= true false true true
        try { risky("no.Such"); } catch (ClassNotFoundException e) { print("thrown"); }  //= thrown
    }
}
