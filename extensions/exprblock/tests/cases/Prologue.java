// features: exprblock
class Prologue {
    static class Base { Base(Object o) { } }
    class Inner extends Base {
        Inner() { super(({ int unused; return Prologue.super.toString(); })); }         //~ error cannot use `super` of an enclosing class
    }
    void local() {
        class Helper { }
        class User extends Base { User() { super(({ int unused; return new Helper(); })); } }  //~ error cannot create a local class
    }
    Object anonymous = new Object() {
        String name;
        class User extends Base { User() { super(({ int unused; return name; })); } }   //~ error that has no name here
    };
}
