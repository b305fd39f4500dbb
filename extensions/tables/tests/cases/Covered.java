// features: tables
class Covered {
    boolean a, b;
    boolean later = table (a : T T, b : * F);               //~ warning column 2 adds nothing, since column 1
    boolean earlier = table (a : T *, b : F F);             //~ warning column 1 adds nothing, since column 2
    boolean twice = table (a : T F T, b : F F F);           //~ warning column 3 adds nothing, since column 1
    boolean overlapping = table (a : T *, b : * T);
}
