//! Tests of the rules of Java 22 to 25, as tiny annotated sources.
//! `ablej_testing::check_source` explains the marks.

/// Checks a source at a level. Only a composer has a parser, so this goes through `ablej`.
#[track_caller]
fn check(level: u32, source: &str) {
    ablej_testing::check_source(&ablej::COMPOSITION, &format!("// source: {level}\n{source}"));
}

#[test]
fn an_unnamed_variable_is_local_and_has_a_value() {
    check(
        25,
        "record Pair(int left, int right) { }
        class A {
            int _ = 0; //~ error needs a name
            void parameter(int _) { } //~ error needs a name
            void f(Object o) {
                int _ = 1, _ = 2;
                if (o instanceof Pair(_, int _)) { }
                int _; //~ error an unnamed variable needs a value
            }
        }",
    );
}

#[test]
fn a_module_import_brings_its_packages() {
    check(
        25,
        r#"import module java.base;
        class A { Object list = List.of("")/*: List<String>*/; }"#,
    );
}

#[test]
fn a_compact_file_is_the_body_of_a_class() {
    check(
        25,
        "import java.util.function.*;
        record Point(int x) { }
        int twice(int n) { return 2 * n; }
        void main() { Object result = twice(new Point(1).x())/*: int*/; }",
    );
}

#[test]
fn a_compact_file_can_be_launched() {
    check(
        25,
        "int count; //~ error needs a `void main()`
        private void main() { }",
    );
}

#[test]
fn a_compact_file_has_no_package() {
    check(
        25,
        "package shop; //~ error cannot be in a package
        void main() { }",
    );
}
