use crate::testing::check;

#[test]
fn operands_are_promoted() {
    check(
        "class A {
            void f(byte b, char c, long n, float x) {
                double d = (b + c)/*: int*/ * (b << n)/*: int*/ * (n * x)/*: float*/;
                int i = (b > 0 ? c : 1)/*: char*/;
            }
        }",
    );
}

#[test]
fn overloads_go_in_phases() {
    check(
        "// source: 8
        abstract class A {
            abstract String m(long n); abstract Thread m(Integer n); abstract A m(Object... all);
            void f() { Object a = m(1)/*: String*/, b = m((Integer) 1)/*: Thread*/, c = m(1, 2)/*: A*/; }
        }",
    );
}

#[test]
fn the_expected_type_reaches_a_call() {
    check(
        "// source: 8
        import java.util.*;
        class A { Set<List<Long>> all = Collections.singleton(new ArrayList<>()/*: ArrayList<Long>*/); }",
    );
}

#[test]
fn a_choice_that_is_taken_back_leaves_no_trace() {
    check(
        "// source: 8
        import java.util.function.*;
        abstract class A {
            abstract int m(ToIntFunction<String> f); abstract long m(Function<String, Thread> f);
            long f() { return m((String s) -> s.length())/*: int*/ + m((String s) -> null)/*: long*/; }
        }",
    );
}
