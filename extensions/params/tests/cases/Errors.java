// features: params,complex
// source: 17
import java.io.IOException;
import java.util.*;
import java.util.function.*;

class Errors {
    int field;
    static int read() throws IOException { return 0; }

    void mistyped(int n = 1.5) { } //~ error `int`
    void itself(int n = n) { } //~ error `n`
    void later(int a = b, int b = 0) { } //~ error `b`
    void assigns(int a, int b = a++) { } //~ error `a` is final
    static void noThis(int n = field) { } //~ error `field`
    Errors(int n = field) { } //~ error `field`
    void undeclared(int n = read()) { } //~ error IOException
    void inLambda(IntSupplier s = () -> read()) throws IOException { } //~ error IOException
    void unassigned(IntSupplier s = () -> { int n; return n; }) { } //~ error may not have a value
    void varargs(int... ns = {1}) { } //~ error any number of arguments
    record Early(int a = b, int b = 0) { } //~ error `b`
    record Throwing(int a = read()) { } //~ error IOException
    record Restating(int a = 0) { Restating(int a = 1) { this.a = a; } } //~ error components' defaults
    record Accessor(int a) { int a(int shift = 0) { return a << shift; } } //~ error `a()` is declared twice

    void clash(String s, int n = 0) { }
    void clash(String s) { } //~ error `clash(String)` is declared twice
    void twins(int n = 0) { }
    void twins(String s = "") { } //~ error `twins()` is declared twice

    interface Task { void run(int tries = 1); }
    static abstract class Base { void stop(int code = 0) { } abstract int size(int unit = 1); }
    class Restated implements Task { public void run(int tries = 2) { } } //~ error inherits the defaults
    abstract class Shorter implements Task { public void run() { } } //~ error `run()` cannot be overridden
    abstract class Stopper extends Base { void stop() { } } //~ error `stop()` cannot be overridden
    class Sized extends Base { int size(int unit) { return super.size(); } } //~ error is abstract
    static class Runner { public void run() { } }
    abstract class Both extends Runner implements Task { } //~ error `run()` cannot be overridden
    static class Loop extends Loop { void go(int n = 0) { } } //~ error Loop

    static void move(int east, int north, int speed = 1) { }
    static <T extends Number> void keep(T item, int times = 1) { }
    private static class Vault { Vault(int code = 0) { } }
    void calls(Vault vault, List<String> list) {
        move(1, 2, sped: 3); //~ error no parameter `sped`
        move(speed: 3); //~ error `east` and `north` are missing
        move(1, east: 2); //~ error `east` is given twice
        move(east: 1, 2); //~ error cannot follow a named one
        move(1, 2, 3, 4, speed: 5); //~ error too many
        move(1, 2, speed: "fast"); //~ error `String`
        move(1, north: missing); //~ error `missing`
        move(1); //~ error no `move` can be called
        keep(item: "word"); //~ error keep
        new Vault(cod: 1); //~ error no parameter `cod`
        list.get(index: 0); //~ error `-parameters`
    }

    record Point(int x, int y) { }
    void copies(Point point, String text) {
        Object a = point with (z: () -> 1); //~ error no component `z`
        Object b = point with (x: 1, x: 2); //~ error `x` is given twice
        Object c = point with (x: 1, 2); //~ error needs the name
        Object d = point with (x: 1L); //~ error `long`
        Object e = text with (x: 1); //~ error `String` is none
        String f = point with (x: 1); //~ error Point`
    }
}
