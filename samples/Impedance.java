// features: algebraic,complex
// source: 17
import java.util.List;

public class Impedance {
    algebraic class Part { case Resistor(double ohms); case Coil(double henries); case Series(List<Part> parts); }

    static complex of(Part part, double frequency) {
        return switch (part) {
            case Resistor(ohms) -> ohms;
            case Coil(henries) -> complex(0, frequency * henries);
            case Series(parts) -> parts.stream().map(p -> of(p, frequency)).reduce(0, (a, b) -> a + b);
        };
    }

    public static void main(String[] args) {
        var circuit = new Series(List.of(new Resistor(50), new Coil(0.25)));
        System.out.println(of(circuit, 100)); //= 50.0+25.0i
    }
}
