// features: algebraic
// unchanged
public class PlainJava {
    static class algebraic { }
    static class aswitch { aswitch(int algebraic) { } }

    static final int A = 1, B = 2;

    static algebraic aswitch(algebraic algebraic) { return algebraic; }

    public static void main(String[] args) throws Exception {
        aswitch(new algebraic());
        new aswitch(0) { };
        switch (args.length + 3) {
            case A + B: System.out.println(algebraic.class.getName());  //= PlainJava$algebraic
            case (A): { }
            case B * 2:
        }
    }
}
