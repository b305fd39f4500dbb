// features: rlp
class Misspelt {
    rlp<double> x, y;
    int swapped() { return sgin(x * y - 1); }               //~ error did you mean `sign(...)`?
    double library() { return Math.signum(1) + Math.sign(-x); } //~ error did you mean `sign(...)`?
    int plain() { return sgin(1 - 2); }                     //~ error there is no method `sgin` here
}
