// features: dataflow
// unchanged
class WithoutTheFlag {
    void wasteful(int n) {
        int unused = 1;
        n = 2;
    }
}
