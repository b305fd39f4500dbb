// features: foreach,complex
package circuit;
/** The impedance of a series circuit, as Ant and Maven build it. */
public class Main {
    public static void main(String[] args) {
        complex[] parts = {50, Parts.coil(0.02, 1000), Parts.capacitor(0.0002, 1000)};
        complex total = 0;
        for (complex part : parts) total += part;
        System.out.println(total + " ohm"); //= 50.0+15.0i ohm
    }
}
