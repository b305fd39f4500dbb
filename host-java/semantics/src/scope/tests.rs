use crate::testing::check;

#[test]
fn the_nearest_declaration_wins() {
    check(
        "class A {
            String x;
            Object f(A[] x) { return x/*: A[]*/; }
            class B { Thread x; Object g() { return x/*: Thread*/; } }
            Object h() { return x/*: String*/; }
        }",
    );
}

#[test]
fn two_imports_on_demand_are_ambiguous() {
    check(
        "import java.util.*;
        import java.sql.*;
        class A { Date day; } //~ error ambiguous",
    );
}

#[test]
fn a_pattern_variable_is_in_scope_where_it_has_matched() {
    check(
        "// source: 17
        class A {
            Object f(Object o) { if (!(o instanceof String s)) return null; return s/*: String*/; }
            boolean g(Object o) { return o instanceof String s || s.isEmpty(); } //~ error `s`
        }",
    );
}
