// features: exprblock
// source: 25
class NewerErrors {
    int x;

    NewerErrors() { int y = ({ x = 1; return 2; }); super(); } //~ error cannot assign a field of the new object
    NewerErrors(int n) { int y = ({ this.x = 1; return 2; }); super(); } //~ error cannot assign a field of the new object

    int late() {
        int v = ({ if (false) use(v); return 1; }); //~ error `v` may not have a value
        int w;
        return ({ int inner = ({ if (false) use(w); return 1; }); return w + inner; }); //~ error `w` may not have a value
    }

    void use(int n) { }
}
