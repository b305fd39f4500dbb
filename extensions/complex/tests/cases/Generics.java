// features: complex
// source: 17
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

public class Generics {
    @Target(ElementType.TYPE_USE) @Retention(RetentionPolicy.RUNTIME) @interface Unit { String value() default ""; }
    @Target({ElementType.TYPE_USE, ElementType.FIELD}) @interface Either { }

    record Box<T>(T content) { }

    @Unit("ohm") // stays on its line
    static final complex LOAD = 50;
    @Either static complex[] taps;

    static <T> complex back(T value) { return (complex) value; }
    static <T> complex[] allBack(T[] values) { return (complex[]) values; }
    static <T> boolean isLarge(T value) { return value instanceof complex z && z.abs() > 1; }
    @SuppressWarnings("unchecked") static <T> T forth(complex z) { return (T) z; }
    static int count(List<complex> all) { return all.size(); }

    public static void main(String[] args) throws Exception {
        complex z = complex(1, 2);
        List<?> unknown = List.of(z);
        System.out.println(back(z) + (complex) unknown.get(0) + allBack(new complex[1])[0]); //= 2.0+4.0i
        System.out.println(isLarge(z) + " " + Generics.<Object>forth(z)); //= true 1.0+2.0i

        List<? super complex> sink = new ArrayList<Object>();
        Integer boxed = 3;
        sink.add(z);
        sink.add(2);
        sink.add(boxed);
        Function<? super complex, ? extends complex> twice = w -> w * 2;
        System.out.println(sink + " " + twice.apply(z)); //= [1.0+2.0i, 2.0+0.0i, 3.0+0.0i] 2.0+4.0i

        List<complex> mixed = new ArrayList<>(List.of(z, 1, 2.5f));
        List<? extends complex> above = List.of(1);
        Map<String, complex> named = Map.of("one", 1);
        Box<complex> box = new Box<>('a');
        Optional<complex> mapped = Optional.of("").map(text -> text.length());
        System.out.println(mixed + " " + above + " " + named); //= [1.0+2.0i, 1.0+0.0i, 2.5+0.0i] [1.0+0.0i] {one=1.0+0.0i}
        System.out.println(box + " " + mapped + " " + count(List.of(1, z))); //= Box[content=97.0+0.0i] Optional[0.0+0.0i] 2
        System.out.println(Stream.of(z, 1).toList()); //= [1.0+2.0i, 1]

        Boolean truth = true;
        Object either = args.length == 0 ? false : z;
        System.out.println(either + " " + (truth ? z : truth) + " " + (truth ? null : z)); //= false 1.0+2.0i null

        @Either final complex local = (@Unit complex) 2;
        Map<@Unit complex, @Unit("a") @Either Complex> both = Map.of(local, z);
        @Unit complex @Unit [] row = new @Unit complex[1];
        System.out.println(both + " " + row[0]); //= {2.0+0.0i=1.0+2.0i} 0.0+0.0i
        System.out.println(Generics.class.getDeclaredField("LOAD").getAnnotatedType().getAnnotation(Unit.class).value()); //= ohm
    }
}
