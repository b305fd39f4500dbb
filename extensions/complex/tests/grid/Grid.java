import java.io.*;

/** The twin of oracle.c. */
public class Grid {
    public static void main(String[] args) throws IOException {
        BufferedReader operands = new BufferedReader(new FileReader("operands"));
        StringBuffer out = new StringBuffer();
        for (String line; (line = operands.readLine()) != null; out.append('\n')) {
            String[] bits = line.split(" ");
            double[] parts = new double[4];
            for (int i = 0; i < 4; i++) parts[i] = Double.longBitsToDouble(Long.parseLong(bits[i]));
            complex z = complex(parts[0], parts[1]), w = complex(parts[2], parts[3]);
            double x = parts[2];
            complex[] results = {z + w, z - w, z * w, z / w, z + x, z - x, z * x, z / x, x + z, x - z, x * z, x / z};
            for (int i = 0; i < results.length; i++) {
                out.append(Double.doubleToLongBits(results[i].real())).append(' ');
                out.append(Double.doubleToLongBits(results[i].imag())).append(' ');
            }
        }
        System.out.print(out);
    }
}
