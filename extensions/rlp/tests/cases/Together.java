// features: rlp,autoboxing,foreach
public class Together {
    public static void main(String[] args) {
        Integer boxed = 2;
        rlp<double> two = boxed;
        String signs = "";
        for (rlp<double> x : new int[] {1, 3}) signs += sign(x - two) + " ";
        for (rlp<double> x : new rlp<double>[] {two}) signs += sign(x - two);
        Object result = sign(two);
        System.out.println(signs + " " + result);  //= -1 1 0 1
    }
}
