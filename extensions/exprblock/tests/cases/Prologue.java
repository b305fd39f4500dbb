// features: exprblock
class Prologue {
    static class Base { Base(Object o) { } }
    class Inner extends Base {
        Inner() { super(({ return Prologue.super.toString(); })); }         //~ error cannot use `super` of an enclosing class
    }
    void local() {
        class Helper { }
        class User extends Base { User() { super(({ return new Helper(); })); } }  //~ error cannot create a local class
    }
    Object anonymous = new Object() {
        String name;
        class User extends Base { User() { super(({ return name; })); } }   //~ error that has no name here
    };
}
