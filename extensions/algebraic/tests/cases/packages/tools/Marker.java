package tools;

import shapes.*;

public class Marker {
    public static Shape marked(int number) { return new Marked(new Circle(1), new Mark.Number(number)); }
}
