// source: 25
class TwentyFiveErrors {
    int size;
    int _;                                                    //~ error needs a name
    TwentyFiveErrors(int n) {
        n += size;                                            //~ error `size`
        super();
    }
    TwentyFiveErrors() {
        if (true) { this(1); }                                //~ error `this(...)`
    }
    void unnamed() { int _; }                                 //~ error needs a value
}
