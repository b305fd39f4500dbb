// features: rlp
// Tests whether a point is inside a polygon by counting the edges that a ray from it crosses.
// The ray can never pass through a corner or along an edge, so the code has no special cases.
public class PointInPolygon {
    static class Point {
        final rlp<double> x, y;
        Point(double x, double y) { this.x = x; this.y = y; }
    }

    /** 1 if the way from a through b to c turns left, and -1 if right. Three distinct points are never in line. */
    static int turn(Point a, Point b, Point c) {
        return sign((b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x));
    }

    static boolean contains(Point[] polygon, Point p) {
        boolean inside = false;
        for (int i = 0; i < polygon.length; i++) {
            Point a = polygon[i], b = polygon[(i + 1) % polygon.length];
            int side = sign(b.y - p.y);
            if (sign(a.y - p.y) != side && turn(a, b, p) == side) inside = !inside;
        }
        return inside;
    }

    public static void main(String[] args) {
        Point[] diamond = {new Point(0, -1), new Point(1, 0), new Point(0, 1), new Point(-1, 0)};
        // Both rays aim straight at corners.
        System.out.println(contains(diamond, new Point(0, 0)));            //= true
        System.out.println(contains(diamond, new Point(-2, 0)));           //= false
        // In floating point 0.1 + 0.9 and 0.3 + 0.7 are both 1, but neither point is on the edge.
        System.out.println(contains(diamond, new Point(0.1, 0.9)));        //= false
        System.out.println(contains(diamond, new Point(0.3, 0.7)));        //= true
    }
}
