// features: dimension
// Finds the geostationary orbit. A slip in any formula would change its dimension, and be an error.
public class Orbit {
    static final Dim<double, M^-1 L^3 T^-2> GRAVITATION = 6.6743e-11;
    static final Dim<double, M> EARTH_MASS = 5.9722e24;
    static final Dim<double, L> EARTH_RADIUS = 6.378e6, KILOMETRE = 1000;
    static final Dim<double, T> SIDEREAL_DAY = 86164, SECOND = 1;

    static Dim<double, a> middle(Dim<double, a> low, Dim<double, a> high) { return (low + high) / 2; }

    static Dim<double, L T^-1> speed(Dim<double, L> radius) { return Math.sqrt(GRAVITATION * EARTH_MASS / radius); }

    static Dim<double, T> period(Dim<double, L> radius) { return 2 * Math.PI * radius / speed(radius); }

    public static void main(String[] args) {
        Dim<double, L> low = EARTH_RADIUS, high = 100 * EARTH_RADIUS;
        while (high - low > KILOMETRE / 1000) {
            Dim<double, L> radius = middle(low, high);
            if (period(radius) < SIDEREAL_DAY) low = radius; else high = radius;
        }
        // Dividing by a unit leaves a plain number.
        System.out.println("height " + Math.round((low - EARTH_RADIUS) / KILOMETRE) + " km");  //= height 35786 km
        System.out.println("speed " + Math.round(speed(low) / (KILOMETRE / SECOND) * 3600) + " km/h");  //= speed 11069 km/h
    }
}
