// features: params,extmethods,nullsafe,interpolation,bignum,collections,complex
// source: 8
import extension java.util.Collections.*;
import extension SafeCalls.Texts.*;
import java.math.BigDecimal;
import java.util.*;

public class SafeCalls {
    static class Texts {
        static String wrap(String text, String left = "(", String right = ")") { return left + text + right; }
        static String orDash(String text) { return text ?: "-"; }
        static void show(String text, String end = ".") { System.out.println(text + end); }
    }

    static class Account {
        Account parent;
        Account parent(int skip = 0, int tag = 0) { return parent; }
        String label(String name = parent?.label() ?: "root", int width = 1) { return "\{name}/\{width}"; }
        BigDecimal fee(BigDecimal amount, BigDecimal rate = new BigDecimal("0.5")) { return amount * rate; }
    }

    static class Savings extends Account {
        Savings parent(int skip, int tag) { return null; }
        String label(String name, int width) { return super.label(width: width + 1)?.wrap(right: name); }
    }

    @SuppressWarnings("serial") static class Bag<T> extends ArrayList<T> {
        Bag(int size = 0, T first = null) { super(size); if (first != null) add(first); }
    }

    static int clock;
    static complex z = 1;
    static complex scaled(complex z, complex by) { return z * by; }
    static String none() { return null; }

    public static void main(String[] args) {
        System.out.println(none()?.wrap(right: "" + clock++, left: "" + clock++).length() + " " + clock); //= null 0
        System.out.println("a".trim()?.wrap(right: "" + clock++, left: "" + clock++).wrap()); //= (1a0)
        System.out.println(none()?.trim().orDash() + " " + none().orDash() + (none()?.trim()).orDash()); //= null --
        none()?.show(end: "" + clock++);
        "b"?.show(end: "\{clock}"); //= b2

        Account child = new Account();
        child.parent = new Account();
        System.out.println(child?.parent(tag: clock++, skip: clock++)?.label(width: clock++, name: "\{clock++}")); //= 5/4
        System.out.println(child.parent?.parent(tag: 1)?.label(width: clock++) ?: child.label(width: clock)); //= root/1/6
        Savings savings = new Savings();
        System.out.println(savings?.parent(tag: clock++)?.label() + " " + savings?.label(name: "!")); //= null (root/2!
        System.out.println(child?.fee(amount: BigDecimal.TEN + BigDecimal.ONE)); //= 5.5

        List<String> words = new Bag<>(size: 1).unmodifiableList();
        List<Number> numbers = new Bag<>(first: 3).unmodifiableList();
        System.out.println("\{words} \{numbers[0].toString().wrap(left: "<")} \{Arrays.asList(1, 2)?.max()}"); //= [] <3) 2

        clock = 3;
        z -= scaled(by: clock++, z: z);
        System.out.println(z); //= -2.0+0.0i
    }
}
