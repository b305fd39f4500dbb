// features: autoboxing
public class Overloads {
    static String widen(long n) { return "long"; }
    static String widen(Integer n) { return "Integer"; }
    static String keep(Object o) { return "Object"; }
    static String keep(int n) { return "int"; }
    static String box(Object o) { return "Object"; }
    static String box(Number n) { return "Number"; }
    static String unbox(double n) { return "double"; }
    static String unbox(long n) { return "long"; }
    static String both(int a, long b) { return "int, long"; }
    static String both(long a, long b) { return "long, long"; }

    public static void main(String[] args) {
        Integer boxed = 1;
        System.out.println(widen(1) + " " + keep(boxed)); //= long Object
        System.out.println(box(1) + " " + box('c') + " " + unbox(boxed) + " " + unbox((Float) 1f)); //= Number Object long double
        System.out.println(both(boxed, boxed) + " " + Math.max(boxed, 2L) + " " + boxed.compareTo(2)); //= int, long 2 -1
        System.out.println(boxed.equals(1) + " " + boxed.equals(1L)); //= true false
    }
}
