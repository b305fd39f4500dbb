// features: dimension
public class Arithmetic {
    static final Dim<int, L> STEP = 3, STRIDE = -STEP * 2 + (Dim<int, L>) 10;  //~ lacks Dim
    static Dim<double, T> unassigned;
    static int calls;
    final Dim<double, M L^2 T^-2> energy;

    Arithmetic(Dim<double, M> mass, Dim<double, L T^-1> speed) { energy = mass * speed * speed / 2; }
    Arithmetic() { this((Dim<int, M>) 4, STEP / (Dim<float, T>) 0.5); }

    class Inner { static final Dim<long, L^2> AREA = STEP * STRIDE; }

    static int next() { return calls++; }
    static String which(Dim<long, L> x) { return "long"; }
    static String which(Dim<double, L> x) { return "double"; }
    static String which(int x) { return "plain"; }
    static void print(Object text) { System.out.println(text); }

    public static void main(String[] args) {
        print(new Arithmetic().energy + " " + Inner.AREA + " " + unassigned);      //= 72.0 12 0.0
        switch (4) { case STRIDE / STEP: print("one"); break; case (int) STRIDE: print("constant"); }  //= constant
        print("" + (STEP + "m" == "3m"));                                          //= true

        // The numbers follow Java's rules.
        Dim<byte, L> small = STEP;
        Dim<char, N> letter = 65;
        Dim<double, L> wide = small, half = STEP / 2;
        small *= 50.5;
        print(small + " " + letter + " " + +letter + " " + wide + " " + half);     //= -105 A 65 3.0 1.0
        print(STRIDE % STEP + " " + - -wide + " " + (wide - (half - wide)));       //= 1 3.0 5.0
        print((Dim<int, L>) (wide / 2) + " " + (int) wide + " " + (Dim<int, T>) 2.9);  //= 1 3 2
        print((wide > half) + " " + (wide == STEP) + " " + (wide < half ? wide : STRIDE));  //= true true 4.0
        print(which(STEP) + " " + which(wide) + " " + which(STEP / STEP));         //= long double plain
        print(Math.max(STEP, half) + " " + StrictMath.min(STEP, STRIDE) + " " + java.lang.Math.abs(small));  //= 3.0 3 105

        Dim<double, L^(1/2)> root = Math.sqrt(STRIDE);
        Dim<double, 1> ratio = root * root / wide * 3;
        Dim<double, L^0 T T^-1> same = ratio + 1;
        print(Math.log(same - 4) + " " + root);                                    //= 0.0 2.0

        Dim<double, T> times[] = {1, 2.5}, grid[][] = new Dim<double, T>[2][2];
        times[next()] += times[next()];
        grid[1][1] -= times[0] %= times[1];
        java.util.Arrays.fill((double[]) grid[0], 7);
        String text = "t=";
        text += grid[1][1];
        print(text + " " + calls + " " + ((Dim<double, L>[]) new double[] {8})[0] / grid[0][0] * 7);  //= t=-1.0 2 8.0

        Dim< /* the number */ double,  // and its dimension
             L
             T^-1> speed = wide /* over */
                 / times[0];
        for (Dim<int, L> at = 0; at < STRIDE; at += STEP) speed *= 2;
        print("" + speed);                                                         //= 12.0
    }
}
