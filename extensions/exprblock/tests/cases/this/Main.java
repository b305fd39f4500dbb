// features: exprblock
import other.Base;

public class Main extends Base {
    final int blank;
    String label = ({ return "main over " + super.label + " in " + this; });
    int count;

    Main(int count) {
        blank = 7;
        this.count = ({ return blank + this.blank + count; });
    }

    public String toString() { return "Main"; }
    protected String describe(long n) { return "main " + n; }
    static boolean equals(int a, int b) { return a == b; }
    static void print(Object o) { System.out.println(o); }

    void named(int count) throws Exception {
        print(label);                                                                       //= main over base in Main
        print(({ return toString() + super.toString() + this.toString() + getClass().getName(); }));  //= MainBaseMainMain
        print("" + ({ return equals(this) && equals(1, 1) && hashCode() == System.identityHashCode(this); }));  //= true
        print(({ this.count += count; super.guarded++; super.touch(); return this.count + " " + guarded; }));  //= 17 102
        print(({ return super.describe( // The argument is on the next line.
            ({ return super.guarded; })) + ", " + describe(1); }));                         //= base 102, main 1
        print(({ synchronized (this) { notifyAll(); } return clone(); }));                  //= Main
        print(({ return new Object() { public String toString() { return "own " + Main.this + ({ return this == (Object) Main.this; }); } }; }));
        //= own Mainfalse
        print(({ return this.new Inner().both() + new Inner().both(); }));                  //= InnerMainBaseInnerMainBase
    }

    class Inner {
        public String toString() { return "Inner"; }
        String both() { return ({ return "" + this + Main.this + Main.super.toString(); }); }
    }

    static class Shadowing extends Base { static class Hidden { } }

    static void hidden() {
        class Hidden extends Shadowing {
            int n = 1;
            String show(int n) { return ({ return this + toString() + super.toString() + this.n + n; }); }
        }
        print(new Hidden().show(2));                                                        //= BaseBaseBase12
    }

    static void anonymous() throws Exception {
        new Base() {
            String label = "anonymous";
            int total = ({ return this.guarded + 1; });
            public String toString() { return "Anonymous"; }
            private int twice(int n) { return 2 * n; }
            boolean equals(int a, int b) { return a != b; }

            void run(int total) throws Exception {
                Base self = ({ return this; });
                print(({ return (self == this) + " " + toString() + super.toString() + equals(1, 2); }));  //= true AnonymousBasetrue
                total++;
                print(({ this.total += total; (this).total++; return this.total + " " + ({ return total; }); }));  //= 14 11
                print(({ int guarded = 5; this.guarded = guarded; super.touch(); return "" + super.guarded; }));    //= 105
                print(({ return super.describe(this.twice(total)) + this.label + super.label; }));  //= base 22anonymousbase
                print(({ synchronized (this) { notify(); } return clone(); }) + " " + total);       //= Anonymous 11
            }
        }.run(10);
        new Runnable() {
            public void run() { Runnable self = ({ return this; }); print("" + (self == this)); }   //= true
        }.run();
    }

    public static void main(String[] args) throws Exception {
        Main main = new Main(1);
        main.named(2);
        hidden();
        anonymous();
        print("" + ({ return equals(2, 3); }));                                             //= false
    }
}
