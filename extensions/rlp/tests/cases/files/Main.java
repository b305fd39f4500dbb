// features: rlp
import shapes.Point;

public class Main {
    public static void main(String[] args) {
        int ablej = 1;
        Point p = new Point(ablej), q = new Point(ablej);
        System.out.println(p.compare(new Point(p.x)) + " " + p.compare(q) * sign(p.x - q.x));  //= 0 1
    }
}
