// features: params
public class Prologues {
    static int clock;
    static String span(int from, int to = 20, int step = 30) { return from + " " + to + " " + step; }

    static class Base {
        Base(String text) { System.out.println(text); }
    }

    class Inner extends Base {
        Inner() { super(span(step: clock++, from: clock++)); }
        Inner(int to) { super(span(step: own++, to: to, from: own++)); }
    }

    int own = 5;

    public static void main(String[] args) {
        new Prologues().new Inner(); //= 1 20 0
        new Prologues().new Inner(9); //= 6 9 5
    }
}
