// features: exprblock
public class Constructors {
    static class Shown { Shown(Object o) { System.out.println(o); } }
    static int shared = 1;
    private int field = 10;
    private int method(int n) { return field + n; }
    public String toString() { return "outer"; }

    class Part {
        int size;
        Part(int size) { this.size = size + field; }
        public String toString() { return "part " + size; }
    }

    static class Nested extends Shown {
        static boolean equals(int a, int b) { return a == b; }
        Nested(int n) { super(({ int sum = shared; for (int i = 0; i < n; i++) sum += i; return sum + " " + equals(n, 4); })); }
        Nested(final String s) { this(({ return ({ return s.length(); }) + new Object() { int n = s.length(); }.n; })); }
    }

    class Inner extends Shown {
        Inner(int n) { super(({ field++; return Constructors.this + " " + method(({ return field + n; })); })); }
        Inner(long n) { super(({ return new Part(1) + ", " + new Part(({ return method(0); })) { { size++; } }; })); }

        int own = 5;
        class Innermost extends Shown {
            Innermost() { super(({ return own + " " + field + " " + shared + " " + Constructors.this.field; })); }
        }
    }

    class Qualified extends Part {
        Qualified(Constructors outer) { ({ return outer; }).super(({ return field; })); }
    }

    void local(final int captured) {
        class Local extends Shown {
            Local(int n) { super(({ return ({ return captured + n + field; }) + ""; })); }
        }
        new Local(1);
    }

    public static void main(String[] args) {
        new Nested("ab");                                   //= 7 true
        Constructors outer = new Constructors();
        outer.new Inner(1);                                 //= outer 23
        outer.new Inner(1L).new Innermost();                //= part 12, part 23
                                                            //= 5 11 1 11
        System.out.println(outer.new Qualified(outer));     //= part 22
        outer.local(100);                                   //= 112
        int n = args.length;
        new Shown(({ return "anonymous " + n; })) { };      //= anonymous 0
    }
}
