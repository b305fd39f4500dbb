// features: exprblock
// No variable can hold the first operand, whose class has no name, so each block becomes a class.
public class Moved {
    int n = 1;

    public String toString() { return "outer"; }

    String named(int add) {
        add++;
        return new Object() { String same(String s) { return s; } }.same(
            ({ int sum = this.n + add; return toString() + sum + super.equals(this); }));
    }

    public static void main(String[] args) {
        System.out.println(new Moved().named(1)); //= outer3true
        System.out.println(new Moved() {
            int own = 5;

            String nameless(int own) {
                return new Object() { String same(String s) { return s; } }.same(
                    ({ int sum = this.own + own; return this.toString() + sum + (this == null); }));
            }
        }.nameless(2)); //= outer7false
    }
}
