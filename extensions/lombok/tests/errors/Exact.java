// features: lombok
// source: 17
// jars: lombok
import java.io.*;
import java.util.*;
import lombok.*;

@lombok.experimental.ExtensionMethod(Collections.class)
class Exact {
    @Value @Builder static class Pet { String name; @Singular List<String> toys; }
    static class Puppy extends Pet { Puppy() { super("", null); } } //~ error is final

    void misspelt(Pet pet) { pet.getNmae(); } //~ error getName
    void immutable(Pet pet) { pet.setName(""); } //~ error setName
    void field(Pet pet) { pet.name = ""; } //~ error is final
    void element() { Pet.builder().toy(1); } //~ error int
    void notOwn(List<String> all) { all.sort(null); all.addAll(all); } //~ error addAll
    void notCollection(String text) { text.shuffle(); } //~ error shuffle

    void constant() { val count = 1; count = 2; } //~ error is final
    void typed() { val text = ""; int count = text; } //~ error String
    void empty() { val nothing; } //~ error it has no value
    void unknown() { val nothing = null; } //~ error no type of its own
    void braces() { val numbers = {1}; } //~ error no type of its own

    void closing() { @Cleanup Reader reader = new StringReader(""); } //~ error IOException
    void unclosable() { @Cleanup String text = ""; } //~ error no method `close()`
    @SneakyThrows(IOException.class) void sleep() { Thread.sleep(1); } //~ error InterruptedException
    @SneakyThrows void inLambda() { Runnable task = () -> Thread.sleep(1); } //~ error InterruptedException

    static class Own { @interface Getter { } @Getter int size; int f() { return getSize(); } } //~ error getSize
}
