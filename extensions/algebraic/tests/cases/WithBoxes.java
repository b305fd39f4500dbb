// features: algebraic,autoboxing,dimension
algebraic class Reading {
    case Counted(Integer count, Boolean isExact);
    case Tagged(Object tag);
    case Moved(Dim<double, L> distance, Dim<int, T> time);
}

public class WithBoxes {
    static String describe(Reading reading) {
        switch (reading) {
            case Counted(1, true): return "one";
            case Counted(n, true): return n == null ? "unknown" : "" + (n + 1);
            case Counted(_, false): return "rough";
            case Tagged(3): return "three";
            case Tagged(_): return "tag";
            case Moved(0, _): return "still";
            case Moved(distance, time):
                Dim<double, L T^-1> speed = distance / time;
                return "" + speed;
        }
    }

    public static void main(String[] args) {
        Dim<double, L> none = 0, far = 3;
        Dim<int, T> time = 2;
        Reading[] readings = {
            new Counted(1, true), new Counted(null, true), new Counted(4, true), new Counted(1, false),
            new Tagged(3), new Tagged(3L), new Moved(none, time), new Moved(far, time),
        };
        String all = "";
        for (int i = 0; i < readings.length; i++) all += describe(readings[i]) + " ";
        System.out.println(all + readings[7]);  //= one unknown 5 rough three tag still 1.5 Moved(3.0, 2)
        System.out.println(new Counted(1000, true).equals(new Counted(1000, true)));  //= true
    }
}
