// features: exprblock
class Roundabout {
    Object anonymous = new Object() {
        int n;
        class Inner { }
        int field(boolean b) { return ({ return (b ? this : null).n; }); }  //~ error its class has no name here
        Object inner() { return ({ return this.new Inner(); }); }           //~ error its class has no name here
        int inherited(boolean b) { return ({ return (b ? this : null).hashCode(); }); }
    };
}
