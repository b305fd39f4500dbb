// features: algebraic,complex
public class Zeros {
    algebraic class Signal { case Samples(complex[][] values); }

    public static void main(String[] args) {
        Signal fresh = new Samples(new complex[1][1]), written = new Samples(new complex[][] {{0}});
        System.out.println(fresh + " " + fresh.equals(written)); //= Samples([[0.0+0.0i]]) true
        System.out.println(fresh.hashCode() == written.hashCode()); //= true
    }
}
