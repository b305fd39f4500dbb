// features: foreach,complex
// Draws the Mandelbrot set, with complex numbers and the enhanced for loop.
public class Mandelbrot {
    static boolean staysNear(complex c) {
        complex z = 0;
        for (int step = 0; step < 50 && z.abs() <= 2; step++) z = z * z + c;
        return z.abs() <= 2;
    }

    public static void main(String[] args) {
        double[] heights = {0.8, 0.6, 0.4, 0.2, 0, -0.2, -0.4, -0.6, -0.8};
        for (double y : heights) {
            StringBuffer line = new StringBuffer();
            for (int column = 0; column < 40; column++) line.append(staysNear(complex(column / 16.0 - 2, y)) ? '#' : '.');
            System.out.println(line);
        }
    }
}
//= .............................###........
//= ........................#..########.....
//= .......................###############..
//= ..............#####..##################.
//= #####################################...
//= ..............#####..##################.
//= .......................###############..
//= ........................#..########.....
//= .............................###........
