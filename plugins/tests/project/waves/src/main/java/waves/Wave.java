package waves;

/** A wave. */
public class Wave {
    public static complex phase() {
        // Only the toolchain has this method.
        return complex(0, java.util.List.of(1).getFirst());
    }
}
