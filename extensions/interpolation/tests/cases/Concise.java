// features: interpolation
// source: 8
public class Concise {
    public static void main(String[] words) {
        String a = "a", b = "b";
        int n = 1;
        System.out.println("\{a}\{b}"); //~ lacks ""
        //= ab
        System.out.println("\{n} and \{n}\{n}"); //~ lacks ""
        //= 1 and 11
        System.out.println("\{n}\{a}"); //~ lacks ""
        //= 1a
    }
}
