// features: tour
class SequenceErrors {
    int leaves(boolean early) {
        return do! { if (early) return 1; } (2); //~ error `return` cannot jump out
    }

    void breaks() {
        while (do! { break; } (true)) { } //~ error `break` cannot jump out
    }

    int assigns(boolean maybe) {
        int n;
        int m = maybe ? do! { n = 1; } (n) : 0;
        return m + n; //~ error `n` may not have a value
    }
}
