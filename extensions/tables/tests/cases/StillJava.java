// features: tables
// unchanged
public class StillJava {
    static class table { table(int n) { } }
    static int table(int a) { return a; }
    static int table(int a, int b) { return a + b; }

    public static void main(String[] args) {
        int T = 1, F = 2, table = 3;
        boolean a = args.length == 0;
        new table(a ? T : F);
        System.out.println(table (a ? T : F));                              //= 1
        System.out.println(a ? table (T) : F);                              //= 1
        System.out.println(table (a ? !a ? T : F : T * F, a ? table : T));  //= 5
        System.out.println(table (new Object() { int f() { here: for (;;) break here; return 7; } }.f()));  //= 7
    }
}
