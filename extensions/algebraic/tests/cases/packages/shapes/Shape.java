package shapes;

public algebraic class Shape {
    case Empty;
    case Circle(double radius);
    case Marked(Shape, Mark);
    case Secret(Hidden);

    public static Shape secret() { return new Secret(new Hidden()); }
}

class Hidden { public String toString() { return "hidden"; } }
