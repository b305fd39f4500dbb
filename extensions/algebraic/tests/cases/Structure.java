// features: algebraic
import java.util.*;

algebraic class Data {
    case Unit();
    case Other;
    case All(boolean, byte, char, short, int, long, float, double, String);
    case Real(double value);
    case Arrays(int[] numbers, String[][] words);
    case Names(int $2, int, int java, int _, int hash);
    case Nested(
        Data first,  // kept
        Unit second
    );
}

abstract algebraic class Named implements Comparable {
    case One(String name);
    case Two(String name);

    public abstract int hashCode();
    public String toString() { return "named"; }
    public boolean equals(Named overload) { return false; }
    public int compareTo(Object other) { return 0; }
}

algebraic class Alike {
    case Left(int);
    case Right(int);

    static int made;
    private Alike() { made++; }
    public boolean equals(Object other) { return other instanceof Alike; }
    public int hashCode() { return 7; }
}

interface Holder {
    algebraic class Entry implements Inherits { case Only; algebraic class Deep { case Deepest; } }
}

interface Inherits { class Entry { } }

public class Structure {
    static abstract algebraic strictfp class Failure extends Exception { case Timeout(long millis); }

    static boolean same(Object a, Object b) { return a.equals(b) && b.equals(a) && a.hashCode() == b.hashCode(); }

    static Data all(long big, String text) { return new All(true, (byte) 1, 'c', (short) 2, 3, big, 5f, 6, text); }

    static Data arrays(String word) { return new Data.Arrays(new int[] {1, 2}, new String[][] {{word}, null}); }

    public static void main(String[] args) {
        System.out.println(all(4, null) + " " + new Nested(null, new Unit()));  //= All(true, 1, c, 2, 3, 4, 5.0, 6.0, null) Nested(null, Unit)
        System.out.println(same(all(4, null), all(4, null)) + " " + same(all(4, "a"), all(4, new String("a"))));  //= true true
        System.out.println(all(4, null).equals(all(4, "a")) + " " + all(4, "a").equals(all(4 + (1L << 32), "a")));  //= false false
        System.out.println(new Unit().equals(new Other()) + " " + new Unit().equals(null));  //= false false
        System.out.println(same(new Real(Double.NaN), new Real(0.0 / 0)) + " " + same(new Real(1.5), new Real(1.5)));  //= true true
        System.out.println(arrays("w") + " " + same(arrays("w"), arrays("w")) + " " + arrays("w").equals(arrays("x")));
        //= Arrays([1, 2], [[w], null]) true false
        Names names = new Names(1, 2, 3, 4, 5);
        System.out.println(names + " " + names.$2 + names.java + " " + same(names, new Names(1, 2, 3, 4, 5)));  //= Names(1, 2, 3, 4, 5) 13 true

        Set set = new HashSet(Arrays.asList(new Object[] {new One("a"), new One("a"), new Two("a")}));
        System.out.println(set);  //= [named, named]
        System.out.println(same(new Left(1), new Right(2)) + " " + new Left(1) + " " + Left.made);  //= true Left(1) 3
        System.out.println(new Holder.Entry.Only() + " " + new Holder.Entry.Deep.Deepest() + " " + Unit.class.getName());  //= Only Deepest Data$Unit
        try {
            throw new Timeout(5);
        } catch (Timeout timeout) {
            System.out.println(timeout + " " + timeout.millis);  //= Timeout(5) 5
        }
    }
}
