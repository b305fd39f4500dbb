// features: params
// source: 7
interface OldInterface {
    void run(int tries = 1); //~ error --source 8
}
