// features: complex,autoboxing
public class Extremes {
    public static void main(String[] args) {
        double infinity = 1 / 0.0, tiny = Double.MIN_VALUE;
        complex far = complex(2, -infinity);
        far *= new Integer(3);
        System.out.println(far + " " + 'a' * complex(infinity, 1) + " " + (far - 1L)); //= 6.0-Infinityi Infinity+97.0i 5.0-Infinityi
        System.out.println((5 / far == 0) + " " + (0 != complex(1, 1) / far)); //= true false
        System.out.println(complex(infinity, infinity) * complex(0, 1)); //= -Infinity+Infinityi
        System.out.println(complex(5 * tiny, 5 * tiny) / complex(tiny, 2 * tiny)); //= 3.0-1.0i
    }
}
