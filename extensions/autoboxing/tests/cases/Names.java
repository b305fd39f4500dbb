// features: autoboxing
public class Names {
    static class Integer { static String valueOf(int n) { return "mine"; } }

    public static void main(String[] args) {
        int java = 1, Long = 2;
        Object boxed = java, wide = (long) Long;
        System.out.println(boxed.getClass().getName() + " " + wide + " " + (int) boxed); //= java.lang.Integer 2 1
    }
}
