// features: exprblock
// No variable can hold the first operand, whose class has no name, so each block becomes a class.
class Roundabout {
    Object anonymous = new Object() {
        int n;
        class Inner { }
        int field(boolean b) {
            return new Object() { int same(int n) { return n; } }.same(
                ({ int unused; return (b ? this : null).n; }));     //~ error cannot reach this member
        }
        Object inner() {
            return new Object() { Object same(Object o) { return o; } }.same(
                ({ int unused; return this.new Inner(); }));        //~ error cannot reach this member
        }
    };
}
