// features: dataflow,autoboxing,dimension,rlp
// flags: --optimize
public class Boxes {
    static String unbox(Integer box, int choice) {
        int stage = 0, plain;
        Integer other = 1000;  //~ lacks =
        try {
            stage = 1;
            if (choice == 0) plain = box;
            stage = 2;
            if (choice == 1) box++;
            else if (choice == 2) other = box + 1;
            other = choice;  //~ lacks =
            stage = 3;  //~ lacks =
        } catch (NullPointerException e) {
            return "null at " + stage;
        }
        return "fine";
    }

    static int next(Integer n) { return n++; }

    public static void main(String[] args) {
        for (int choice = 0; choice < 4; choice++) System.out.println(unbox(null, choice));
        //= null at 1
        //= null at 2
        //= null at 2
        //= fine
        System.out.println(next(4));  //= 4
        Dim<double, L> length = 2.0, spare = 3.0;  //~ lacks 3.0
        spare = length + length;  //~ lacks =
        System.out.println("" + (spare = length * 2));  //~ lacks =
        //= 4.0
        rlp<double> x = 1.0, y = 2.0;
        int side = sign(x - y);
        side = sign(y - x);
        System.out.println(side);  //= 1
    }
}
