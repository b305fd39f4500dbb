// features: complex
public class Numbers {
    static String pick(long n) { return "long"; }
    static String pick(complex z) { return "complex"; }
    static String pick(Object o) { return "object"; }
    static String mix(complex a, double b) { return "double"; }
    static String mix(complex a, complex b) { return "both"; }

    public static void main(String[] args) {
        int ablej = 2;
        complex z = complex(3, 4);
        System.out.println(pick(1) + pick(z) + pick("") + mix(1, 2) + mix(1, z)); //= longcomplexobjectdoubleboth
        System.out.println(z * z.conj() - ablej / complex(0, 1)); //= 25.0+2.0i
        System.out.println(complex(1.5e308, 1.5e308) / complex(1.5e308, -1.5e308)); //= 0.0+1.0i
        double huge = Math.pow(2, 1000);
        System.out.println((z * huge).abs() / huge + " " + (z / huge).abs() * huge); //= 5.0 5.0
        complex undefined = (z - z) / 0;
        System.out.println((undefined == undefined) + " " + undefined.equals(undefined)); //= false true
        System.out.println(complex(-0.0, 0).hashCode() == complex(0, 0).hashCode()); //= true
        try {
            z = (complex) (Object) null;
        } catch (NullPointerException e) {
            System.out.println(e.getMessage()); //= null is not a complex
        }
    }
}
