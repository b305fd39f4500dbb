// features: complex,tables,foreach,algebraic
// A loop keeps the parts of the variables that it updates, so these mix every way to read and to write one.
public class Loops {
    algebraic class Move { case Turn; case Shift(complex by); }

    static complex[] unset = new complex[1];

    static complex twice(complex z) { return 2 * z; }

    static complex power(complex z, int n) {
        complex base = z;
        while (--n > 0) z *= base;
        return z;
    }

    public static void main(String[] args) {
        System.out.println(power(complex(1, 1), 4)); //= -4.0+0.0i

        complex z = unset[0], w = 1;
        for (int i = 0; i < 3; i++, w = w + z) {
            complex old = z;
            z = z + (z = z + 1) * z.real();
            if (i == 1) continue;
            (z) -= old / twice(w - w + 1);
        }
        System.out.println(z + " " + w); //= 38.5+0.0i 45.5+0.0i

        z = 0;
        if (args.length == 0) do z += complex(0, 1); while (table ((z = z + 1).real() < 3 : T) && ({ return z.imag() < 9; }));
        else z = 9;
        System.out.println(z); //= 3.0+3.0i

        Move[] moves = {new Shift(1), new Turn(), new Shift(complex(2, 2)), null};
        try {
            rounds: while (true) {
                for (Move move : moves) {
                    while (z.real() > 99) z = 0;
                    switch (move) { case Turn: z = z * complex(0, 1); case Shift(by): z += by; }
                    if (z == 0) continue rounds;
                }
            }
        } catch (NullPointerException e) {
            System.out.println(z); //= -1.0+6.0i
        }

        complex late;
        for (int i = 0; ; i++) { late = i; if (late.real() > 1) break; }
        System.out.println(late + " " + ({ complex sum = 0; for (int i = 1; i < 4; i++) sum = sum + late * i; return sum; })); //= 2.0+0.0i 12.0+0.0i
    }
}
