import com.google.common.collect.*;
import java.util.*;
import lombok.*;
import lombok.experimental.*;

class Builders {
    @Builder(toBuilder = true) @Value static class Order<T extends Number> {
        T amount;
        @Builder.Default int copies = 1;
        String fixed = "no";
        @Singular List<? extends T> entries;
        @Singular("sheep") Set<? super T> flock;
        @Singular SortedMap<String, T> childrenByIndices;
        @Singular ImmutableList<String> boxes;
        @Singular ImmutableTable<String, Integer, T> knownStatuses;
        @Singular Collection<String> shelves;
    }

    @Builder(builderClassName = "Maker", builderMethodName = "make", buildMethodName = "done",
            setterPrefix = "with", access = AccessLevel.PROTECTED)
    static class Renamed { int size; @Singular List<String> women; }

    @Builder static class Partial {
        int a, b;
        static class PartialBuilder {
            PartialBuilder a(String text) { return a(text.length(), 0); }
            PartialBuilder a(int first, int second) { this.a = first; return this; }
            @Tolerate PartialBuilder b(String text) { return b(text.length()); }
        }
    }

    static class Factories<T> {
        @Builder(builderClassName = "FromConstructor", builderMethodName = "")
        Factories(T first, String... rest) throws Exception { }
        @Builder(toBuilder = true) static <T> Factories<T> of(T first) { return null; }
        @Builder(builderMethodName = "sender", buildMethodName = "send") <U> void send(T to, U what) { }
        T first;
    }

    @Builder record Tag(String text, @Singular List<Integer> weights) { }
    @Builder @NoArgsConstructor @AllArgsConstructor static class Both {
        @Builder.Default final int limit = 3;
        Both(String text) { limit = text.length(); }
    }

    @SuperBuilder(toBuilder = true) abstract static class Animal<F> {
        F food;
        @Singular List<String> names;
    }
    @SuperBuilder(toBuilder = true) @Getter static class Cat<T extends Number> extends Animal<List<T>> {
        @Builder.Default int lives = 9;
    }
    @SuperBuilder static class Lion extends Cat<Integer> {
        int mane;
        abstract static class LionBuilder<C extends Lion, B extends LionBuilder<C, B>>
                extends Cat.CatBuilder<Integer, C, B> {
            B shaved() { this.mane = 0; return self(); }
        }
    }

    int use() {
        Order<Long> order = Order.<Long>builder().amount(1L).entry(2L).sheep(3).box("").build();
        Cat<Long> cat = Cat.<Long>builder().food(List.of(1L)).lives(2).name("Tom").build();
        Lion lion = Lion.builder().name("Leo").shaved().lives(1).build();
        return order.toBuilder().build().getCopies() + cat.toBuilder().build().getLives() + lion.mane;
    }
}
