package app;

class Plain {
    static int five() {
        return 5;
    }
}
