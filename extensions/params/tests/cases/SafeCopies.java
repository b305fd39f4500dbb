// features: params,nullsafe
// source: 17
public class SafeCopies {
    record Point(int x = 0, int y = 0) { }
    record Line(Point from = null, Point to = from ?: new Point(y: 1)) { }

    public static void main(String[] args) {
        Line none = null;
        Line line = new Line();
        int clock = 0;
        System.out.println(none?.to() with (x: clock++) + " " + clock); //= null 0
        System.out.println(line?.to() with (y: ++clock, x: ++clock).x()); //= 2
        System.out.println(line with (from: none?.from() ?: new Point(7))); //= Line[from=Point[x=7, y=0], to=Point[x=0, y=1]]
    }
}
