package shapes;

public class Point {
    public rlp<double> x;
    public Point(rlp<double> x) { this.x = x; }
    public int compare(Point other) { return sign(x - other.x); }
}
