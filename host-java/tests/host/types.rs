use crate::check;

#[test]
fn members_are_substituted_through_supertypes() {
    check(
        r#"// source: 8
        import java.util.*;
        abstract class A<K> extends HashMap<K, List<K[]>> {
            Object f(A<String> map) { return map.get("")/*: List<String[]>*/; }
        }"#,
    );
}

#[test]
fn members_of_a_raw_type_are_erased() {
    check(
        "// source: 8
        class A<T extends Number> {
            T value; java.util.List<String> names;
            void f(A raw) { Object a = raw.value/*: Number*/, b = raw.names/*: List*/; }
        }",
    );
}

#[test]
fn arguments_are_invariant_but_for_wildcards() {
    check(
        "// source: 8
        import java.util.*;
        class A {
            List<? extends Number> wide = new ArrayList<Integer>();
            List<? super Integer> low = new ArrayList<Number>();
            List<Number> exact = new ArrayList<Integer>(); //~ error ArrayList<Integer>
            void f() { wide.add(1); } //~ error add
        }",
    );
}

#[test]
fn a_cast_between_distinct_arguments_is_refused() {
    check(
        "// source: 8
        import java.util.*;
        class A {
            Object f(List<String> names) { return (List<Integer>) names; } //~ error cast
            Object g(List<? extends Number> any) { return (ArrayList<Integer>) any/*: ArrayList<Integer>*/; }
        }",
    );
}
