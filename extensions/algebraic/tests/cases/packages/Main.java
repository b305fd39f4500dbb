// features: algebraic
import shapes.*;
import shapes.Shape.Circle;

algebraic class Basket { case Empty; }

public class Main {
    static algebraic class Inner { case Tick; }

    static String describe(Shape shapes) {
        switch (shapes) {
            case Empty: return "empty";
            case Circle(r): return "circle " + r;
            case Marked(inner, Tick): return describe(inner);
            case Marked(inner, Number(n)): return describe(inner) + " #" + n;
            case Secret(hidden): return "" + hidden;
        }
    }

    public static void main(String[] args) {
        System.out.println(describe(tools.Marker.marked(2)) + ", " + describe(Shape.secret()));  //= circle 1.0 #2, hidden
        System.out.println(new Empty().getClass().getName() + " " + new Tick().getClass().getName());  //= Basket$Empty Main$Inner$Tick
        Object o = new Marked[] {new Marked(new Shape.Empty(), new Mark.Tick())};
        System.out.println(o instanceof Marked[] ? describe(((Marked[]) o)[0]) : "no");  //= empty
    }
}
