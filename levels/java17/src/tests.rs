//! Tests of the rules of Java 12 to 17, as tiny annotated sources.
//! `ablej_testing::check_source` explains the marks.

/// Checks a source at a level. Only a composer has a parser, so this goes through `ablej`.
#[track_caller]
fn check(level: u32, source: &str) {
    ablej_testing::check_source(&ablej::COMPOSITION, &format!("// source: {level}\n{source}"));
}

#[test]
fn a_switch_has_what_its_results_have_in_common() {
    check(
        17,
        r#"class A {
            void f(int n, byte b, Integer boxed) {
                var wide = switch (n) { case 0 -> boxed; default -> 1.5; }/*: double*/;
                var narrow = switch (n) { case 0 -> b; default -> 1; }/*: byte*/;
                var large = switch (n) { case 0 -> b; default -> 1000; }/*: int*/;
                var text = switch (n) { case 0 -> null; default -> ""; }/*: String*/;
                long target = switch (n) { default -> b; }/*: long*/;
            }
        }"#,
    );
}

#[test]
fn a_switch_expression_gives_a_value_for_every_subject() {
    check(
        17,
        "enum Side { LEFT, RIGHT }
        class A {
            int all(Side s) { return switch (s) { case LEFT, RIGHT -> 0; }; }
            int some(Side s) { return switch (s) { case LEFT -> 0; }; } //~ error misses `RIGHT`
            int open(int n) { return switch (n) { case 0 -> 0; }; } //~ error misses `_`
            int none = switch (0) { default -> throw null; }; //~ error gives no value
        }",
    );
}

#[test]
fn arrows_are_in_all_cases_or_in_none() {
    check(
        17,
        "class A {
            void f(int n) {
                switch (n) { case 0 -> n++; default: } //~ error in all of its cases or in none
                switch (n) { default -> n + 1; } //~ error must be a statement
                yield n; //~ error `yield` is outside any `switch`
            }
        }",
    );
}

#[test]
fn a_record_has_no_state_but_its_components() {
    check(
        17,
        "record Good(int x) { static int count; public int x() { return x; } }
        record Field(int x) { static int count; int y; } //~ error only instance fields are
        record Reserved(int hashCode) { } //~ error a method that every object has
        record Hidden(int x) { int x() { return x; } } //~ error an accessor must be public
        record Wide(int x) { public long x() { return x; } } //~ error its component's type",
    );
}

#[test]
fn every_constructor_of_a_record_leads_to_the_canonical_one() {
    check(
        17,
        "record Good(int x) { Good { } Good() { this(0); } }
        record Apart(int x) { Apart() { } } //~ error must call `this(...)`
        record Renamed(int x) { Renamed(int y) { x = y; } } //~ error the components' names
        record Hidden(int x) { private Hidden { } } //~ error as accessible as its record",
    );
}

#[test]
fn a_sealed_class_and_its_subclasses_agree() {
    check(
        17,
        "sealed interface Shape permits Round, Open, Vague { }
        final class Round implements Shape { }
        non-sealed class Open implements Shape { }
        class Vague implements Shape { } //~ error must be `final`, `sealed` or `non-sealed`
        final class Stranger implements Shape { } //~ error is not permitted to extend
        sealed class Alone { } //~ error the sealed `Alone` has no subclasses
        non-sealed class Free { } //~ error extends nothing that is sealed
        sealed class Far permits Round { } //~ error `Round` is not a direct subclass",
    );
}

#[test]
fn variables_that_match_together_have_different_names() {
    check(
        17,
        "class A {
            boolean both(Object a, Object b) {
                return a instanceof String x && x/*: String*/.isEmpty() && b instanceof Long y;
            }
            boolean either(Object a, Object b) {
                return a instanceof String x || b instanceof Long x; //~ error duplicate-variable
            }
        }",
    );
}

#[test]
fn a_pattern_that_cannot_fail_needs_java_21() {
    check(
        17,
        "class A {
            boolean f(String s) { return s instanceof Object o; } //~ error --source 21
        }",
    );
}
