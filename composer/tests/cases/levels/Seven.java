// source: 7
// unchanged
import java.io.*;
import java.lang.invoke.*;
import java.util.*;

public class Seven {
    static class Gate implements AutoCloseable {
        @Override public void close() throws EOFException { throw new EOFException("closed"); }
    }

    static void rethrow() throws EOFException {
        try (Gate outer = new Gate(); Gate inner = outer;) {
            System.out.println(inner == outer); //= true
        } catch (Exception failure) {
            throw failure;
        }
    }

    public static void main(String[] words) throws Throwable {
        Map<String, List<Integer>> found = new TreeMap<>();
        try {
            rethrow();
        } catch (EOFException | IllegalStateException failure) {
            switch (failure.getMessage()) { case "clo" + "sed": found.put("a", Arrays.asList(0b1_01, 1_000)); }
        }
        MethodHandle length = MethodHandles.lookup().findVirtual(String.class, "length", MethodType.methodType(int.class));
        System.out.println(found + " " + (int) length.invokeExact("four")); //= {a=[5, 1000]} 4
    }
}
