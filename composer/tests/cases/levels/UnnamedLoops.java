// source: 25
public class UnnamedLoops {
    public static void main(String[] arguments) {
        int count = 0;
        for (var _ : new int[2]) for (var _ : new int[3]) { int _ = count++; }
        System.out.println(count); //= 6
    }
}
