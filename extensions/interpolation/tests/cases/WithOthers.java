// features: interpolation,complex,dimension,exprblock,tables,autoboxing
public class WithOthers {
    public static void main(String[] words) {
        complex z = complex(1, -2);
        Dim<double, L> way = 2.5;
        Integer count = 3;
        System.out.println("\{z}\{z * 2} \{way}"); //= 1.0-2.0i2.0-4.0i 2.5
        System.out.println("\{way}"); //= 2.5
        System.out.println("\{count + 1} \{({ int n = 2; return "<\{n}>"; })} \{table (count > 1 : T)}"); //= 4 <2> true
    }
}
