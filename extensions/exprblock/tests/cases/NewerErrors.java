// features: exprblock
// source: 25
class NewerErrors {
    int late() {
        int v = ({ if (false) use(v); return 1; }); //~ error `v` may not have a value
        int w;
        return ({ int inner = ({ if (false) use(w); return 1; }); return w + inner; }); //~ error `w` may not have a value
    }

    void use(int n) { }
}
