// features: tour
public class OnlyChildren {
    public static void main(String[] words) {
        just![int] n = 2 * just!(3 + 4);
        just! { System.out.println(n); } //= 14
    }
}
