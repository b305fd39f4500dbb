//! Many overloads and many interfaces are indexed, and must give the answers that a few do.

use ablej_testing::check_source;

/// Checks the source with each `«text»` left out, and with it 50 times over. In it, `#` is a
/// number.
#[track_caller]
fn check_among_few_and_many(source: &str) {
    for count in [0, 50] {
        let source = format!(
            "// source: 17\nimport java.util.*;\n«class P# {{ }} interface I# {{ void i#(); }}»{source}"
        );
        let part = |(at, text): (usize, &str)| match at % 2 {
            0 => text.to_owned(),
            _ => (0..count).map(|number| text.replace('#', &number.to_string())).collect(),
        };
        check_source(
            &ablej::COMPOSITION,
            &source.split(['«', '»']).enumerate().map(part).collect::<String>(),
        );
    }
}

#[test]
fn a_call_chooses_the_same_overload() {
    check_among_few_and_many(
        "class Base<T> { char m(int first, T any) { return 0; } «void m(int first, P# p) { }» }
        class A extends Base<Thread> {
            int m(int first, Collection<String> all) { return 0; }
            long m(int first, List<String> list) { return 0; }
            float m(int first, RandomAccess access) { return 0; }
            short m(int first, long number) { return 0; }
            byte m(int first, CharSequence... texts) { return 0; }
            <N extends Number & Runnable> N m(int first, N both) { return both; }
            private double m(int first, Set<String> set) { return 0; }
            boolean m(String only) { return true; }
        }
        abstract class Both extends Number implements Runnable { }
        class User {
            void use(A a, Both both, Integer boxed, HashSet<String> set, List raw, Thread thread) {
                a.m(1, new LinkedList<String>())/*: long*/;
                a.m(1, raw)/*: long*/;
                a.m(1, set)/*: int*/;
                a.m(1, thread)/*: char*/;
                a.m(1, both)/*: Both*/;
                a.m(1, boxed)/*: short*/;
                a.m(boxed, thread)/*: char*/;
                a.m(1, \"text\")/*: byte*/;
                a.m(1)/*: byte*/;
                a.m(\"text\")/*: boolean*/;
                a.m(1, new ArrayList<String>()); //~ error ambiguous
                a.m(1, new Object()); //~ error cannot be called with (int, Object)
            }
        }",
    );
}

#[test]
fn an_array_chooses_the_same_overload() {
    check_among_few_and_many(
        "class A {
            «void m(P#[] all) { }»
            int m(Object any) { return 0; }
            long m(Object[] all) { return 0; }
            char m(Collection<?>[] all) { return 0; }
            byte m(long[] numbers) { return 0; }
            short m(Cloneable[] copies) { return 0; }

            void use(int[] ints, long[] longs, int[][] grid, List<String>[] lists, Runnable[] tasks) {
                m(ints)/*: int*/;
                m(longs)/*: byte*/;
                m(grid)/*: short*/;
                m(lists)/*: char*/;
                m(tasks)/*: long*/;
            }
        }",
    );
}

#[test]
fn overloads_are_overridden_and_implemented_alike() {
    check_among_few_and_many(
        "interface Visitor<T> { «int visit(P# p);» int visit(String text); int visit(T any); int visit(List<T> all); }
        abstract class Most<T> implements Visitor<T> { «public int visit(P# p) { return #; }» }
        class Whole extends Most<Thread> {
            @Override public int visit(String text) { return visit(new Thread())/*: int*/; }
            @Override public int visit(Thread thread) { return 0; }
            @Override public int visit(List all) { return 0; }
            @Override public int visit(Set<Thread> all) { return 0; } //~ error overrides nothing
        }
        class Lacking extends Most<Thread> { //~ error does not implement `Visitor.visit(T)`
            public int visit(String text) { return 0; }
            public int visit(List<Thread> all) { return 0; }
        }
        abstract class Wrong extends Most<Thread> {
            public long visit(String text) { return 0; } //~ error its result must be `int`
            int visit(Thread thread) { return 0; } //~ error that is public
            public int visit(List<String> all) { return 0; } //~ error same erasure
        }
        class Open { «public void take(P# p) { }» public void take(Object any) { } }
        interface Taker<T> { void take(T one); }
        class Bridged extends Open implements Taker<String> {
            public void take(String text) { } //~ error same erasure
        }
        class Twins<T> { «void m(P# p) { }» void m(T any) { } void m(String text) { } }
        class Apart extends Twins<Thread> { }
        class Together extends Twins<String> { } //~ error both inherited here",
    );
}

#[test]
fn interfaces_meet_alike() {
    check_among_few_and_many(
        "interface Ints { «int get(P# p);» int get(String key); }
        interface Longs { long get(String key); }
        interface Loud { default void say(String text) { } }
        interface Quiet { default void say(String text) { } }
        abstract class Results implements «I#, » Ints, Longs { } //~ error their results differ
        abstract class Voices implements «I#, » Loud, Quiet { } //~ error inherits both
        class Chosen implements «I#, » Loud, Quiet {
            «@Override public void i#() { }»
            @Override public void say(String text) { }
            @Override public int hashCode() { return 0; }
            @Override public void whisper() { } //~ error overrides nothing
            String toString() { return null; } //~ error that is public
        }",
    );
}
