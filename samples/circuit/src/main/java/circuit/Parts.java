package circuit;

/** Impedances at an angular frequency. */
class Parts {
    static complex coil(double henry, double frequency) { return complex(0, frequency * henry); }

    static complex capacitor(double farad, double frequency) { return 1 / complex(0, frequency * farad); }
}
