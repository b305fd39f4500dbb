import java.io.*;

class HiddenBySupertype extends Absent { //~ error there is no class `Absent`
    static class Refusal extends HiddenBySupertype { }

    void start(Runnable task) { }
    void start(File file) { }
    void overloaded() { start(this); }
    int field() { return File; }
    void ask() throws Refusal { }
    void caught() { try { ask(); } catch (IOException e) { } }
}
