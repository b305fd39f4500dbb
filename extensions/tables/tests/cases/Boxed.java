// features: tables,autoboxing
public class Boxed {
    public static void main(String[] args) {
        Boolean yes = Boolean.TRUE, missing = null;
        Integer count = 0;
        Boolean result = table (yes : T F, count++ == 0 : T *, yes = false : F T);
        System.out.println(result + " " + count + " " + yes);  //= true 1 false
        try {
            result = table (missing : *);
        } catch (NullPointerException e) {
            System.out.println("a row is unboxed even if no column needs it");  //= a row is unboxed even if no column needs it
        }
    }
}
