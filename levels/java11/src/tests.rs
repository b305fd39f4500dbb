//! Tests of the rules of Java 9 to 11, as tiny annotated sources.
//! `ablej_testing::check_source` explains the marks.

/// Checks a source at a level. Only a composer has a parser, so this goes through `ablej`.
#[track_caller]
fn check(level: u32, source: &str) {
    ablej_testing::check_source(&ablej::COMPOSITION, &format!("// source: {level}\n{source}"));
}

#[test]
fn var_takes_the_type_of_its_value() {
    check(
        11,
        "import java.util.*;
        class A {
            void f(List<? extends Number> numbers, int[][] rows) {
                var raw = new ArrayList<>();
                var first = numbers.get(0);
                Object list = raw/*: ArrayList<Object>*/, projected = first/*: Number*/;
                for (var row : rows) { Object element = row/*: int[]*/; }
            }
        }",
    );
}

#[test]
fn var_needs_a_value_with_a_type() {
    check(
        11,
        "class A {
            void f() {
                var none; //~ error it has no value
                var nothing = null; //~ error `null` has no type of its own
                var braces = {1}; //~ error braces do not say which array
                var function = () -> { }; //~ error does not say which interface
                var one = 1, two = 2; //~ error only one variable at a time
            }
        }",
    );
}

#[test]
fn var_is_still_a_name() {
    check(
        11,
        "class A {
            int var(int var) { var copy = var; return copy/*: int*/; }
        }",
    );
}

#[test]
fn an_anonymous_diamond_only_overrides() {
    check(
        11,
        "class A {
            Comparable<String> any = new Comparable<>() {
                public int compareTo(String other) { return 0; }
                private void helper() { }
                void extra() { } //~ error `extra` overrides nothing
            };
        }",
    );
}

#[test]
fn a_module_has_a_file_of_its_own() {
    check(
        11,
        "open module shop.core { //~ error a file named `module-info.java`
            requires transitive java.sql;
            exports shop to shop.web;
        }",
    );
}
