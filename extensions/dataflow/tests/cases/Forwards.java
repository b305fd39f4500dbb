// features: dataflow,foreach,complex
// flags: --optimize
public class Forwards {
    static complex noisy() { System.out.println("noisy"); return complex(0, 1); }

    public static void main(String[] args) {
        int last = 0, spare;
        rows: for (int[] row : new int[][] {{1, 2}, {3}}) {
            for (int cell : row) {
                spare = cell;  //~ lacks =
                System.out.println(last);
                last = cell;
                if (cell == 1) continue rows;
            }
        }
        //= 0
        //= 1
        complex z = 1, w = noisy();  //~ lacks w =
        //= noisy
        z *= 2;
        System.out.println(z);  //= 2.0+0.0i
        w = z;  //~ lacks =
        z += noisy();  //~ lacks =
        //= noisy
        for (int unused : new int[] {1}) spare = 1;  //~ lacks spare
    }
}
