// source: 17
// differs with: params
class Off {
    record Point(int x) { }
    void cut(int from = 0) { } //~ error --features params
    void call() { cut(from: 1); } //~ error --features params
}
