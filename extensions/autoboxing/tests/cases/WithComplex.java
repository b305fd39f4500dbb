// features: autoboxing,complex,foreach
public class WithComplex {
    public static void main(String[] args) {
        Integer two = 2;
        Boolean real = true;
        complex z = two;
        z += two * complex(0, two);
        for (complex each : new Double[] {0.5, 0.25}) z -= each;
        Object boxed = 2.7, either = real ? two : z;
        System.out.println(z + " " + boxed + " " + either + " " + ((complex) two == two)); //= 1.25+4.0i 2.7 2.0+0.0i true
    }
}
