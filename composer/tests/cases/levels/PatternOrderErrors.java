// source: 21
class PatternOrderErrors {
    interface Shape { }
    record Dot() implements Shape { }
    record Box<T>(T content) implements Shape { }
    record Pair(Shape left, Object right) implements Shape { }

    void components(Shape shape) {
        switch (shape) {
            case Pair(Dot left, CharSequence right) -> { }
            case Pair(Box<?>(Dot inner), int[] right) -> { }
            case Pair(Shape left, Object[] right) -> { }
            case Pair(Dot(), String right) -> { }              //~ error can never match
            case Pair(Box<?>(Dot()), int[] right) -> { }       //~ error can never match
            case Pair(Box<?>(Shape inner), int[] right) -> { }
            case Pair(Pair(Dot a, var b), String[] right) -> { } //~ error can never match
            case Pair(Shape left, String right) -> { }
            case Box<?> box -> { }
            case Box<?>(Dot inner) -> { }                      //~ error can never match
            default -> { }
        }
    }
    <T extends Number & Comparable<T>> void variable(Box<T> box) {
        switch (box) {
            case Box<T>(Comparable<T> any) -> { }
            case Box<T>(T same) -> { }
        }
    }
    void constant(Integer n) {
        switch (n) {
            case Number any -> { }
            case 1 -> { }                                      //~ error can never match
        }
    }
    boolean chains(Object a, Object b, Object c) {
        boolean all = a instanceof String x && b instanceof String y && c instanceof String z && x.equals(y + z);
        boolean any = !(a instanceof String x) || !(b instanceof String y) || c == null || x.equals(y);
        boolean twice = a instanceof String x && b != null && c instanceof String x; //~ error already declared
        return a instanceof String x && b != null || c != null || x.isEmpty(); //~ error no variable
    }
}
