// features: algebraic
// source: 17
import java.io.Serializable;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.lang.reflect.AnnotatedElement;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

public class Annotations {
    @Retention(RetentionPolicy.RUNTIME) @interface Key { String[] value(); }
    @Retention(RetentionPolicy.RUNTIME) @Target(ElementType.FIELD) @interface Stored { }
    @Retention(RetentionPolicy.RUNTIME) @Target(ElementType.PARAMETER) @interface Given { }
    @Retention(RetentionPolicy.RUNTIME) @Target(ElementType.TYPE_USE) @interface Checked { }

    @SuppressWarnings("serial")
    algebraic class Node<T> implements Serializable {
        static final String TAG = "leaf";

        @Key({TAG, "tip"})
        case Leaf(@Key("v") @Stored T value, // the comment keeps its line
                  @Given @Checked int weight);
        @Deprecated @SuppressWarnings("serial") case Old(@Deprecated String, @Checked Leaf<T>[] leaves);
        @Key("branch") case Branch(Map<String, Node<T>> children, @Stored Map<String, @Checked List<T>> more);
    }

    static List<String> names(AnnotatedElement element) {
        return Stream.of(element.getAnnotations()).map(one -> one.annotationType().getSimpleName()).toList();
    }

    public static void main(String[] args) throws Exception {
        var parameters = Leaf.class.getConstructors()[0].getParameters();
        System.out.println(List.of(Leaf.class.getAnnotation(Key.class).value())); //= [leaf, tip]
        System.out.println(names(Leaf.class.getField("value")) + " " + names(parameters[0])); //= [Key, Stored] [Key]
        System.out.println(names(Leaf.class.getField("weight")) + " " + names(parameters[1])); //= [] [Given]
        System.out.println(names(Leaf.class.getField("weight").getAnnotatedType())); //= [Checked]

        @Checked Leaf<String> leaf = new @Checked Leaf<>("a", 1);
        System.out.println(new Branch<>(Map.of("k", leaf), Map.of())); //= Branch({k=Leaf(a, 1)}, {})
    }
}
