//! Tests of the rules of Java 7, as tiny annotated sources.
//! `ablej_testing::check_source` explains the marks.

/// Checks a source at a level. Only a composer has a parser, so this goes through `ablej`.
#[track_caller]
fn check(level: u32, source: &str) {
    ablej_testing::check_source(&ablej::COMPOSITION, &format!("// source: {level}\n{source}"));
}

#[test]
fn alternatives_are_unrelated_exceptions() {
    check(
        7,
        "class A {
            void f() {
                try { } catch (ClassCastException | NullPointerException e) {
                    Object caught = e/*: RuntimeException*/;
                }
                try { } catch (LinkageError | Error e) { } //~ error already caught as a `Error`
                try { } catch (String | Error e) { } //~ error not-throwable
            }
        }",
    );
}

#[test]
fn a_resource_can_be_closed() {
    check(
        7,
        r#"import java.io.*;
        class A {
            void f() {
                try (StringReader in = new StringReader("")) { }
                try (String text = "") { } //~ error `String` is not `AutoCloseable`
            }
        }"#,
    );
}

#[test]
fn a_variable_as_a_resource_needs_java_9() {
    check(
        7,
        "class A {
            void f(java.io.StringReader in) {
                try (in) { } //~ error --source 9
            }
        }",
    );
}

#[test]
fn a_variable_as_a_resource_is_final() {
    check(
        9,
        "import java.io.*;
        class A {
            final StringReader fixed = null;
            StringReader changing;
            void f(StringReader parameter) {
                try (fixed; parameter) { }
                try (changing) { } //~ error a field must be final
            }
        }",
    );
}

#[test]
fn safe_varargs_cannot_be_overridden() {
    check(
        7,
        "class A {
            @SafeVarargs static <T> void good(T... all) { }
            @SafeVarargs static void fixed(int n) { } //~ error with variable arguments
            @SafeVarargs <T> void open(T... all) { } //~ error cannot be overridden
            @SafeVarargs private <T> void hidden(T... all) { } //~ error cannot be overridden
        }",
    );
}

#[test]
fn a_method_handle_gives_what_it_is_cast_to() {
    check(
        7,
        "class A {
            void f(java.lang.invoke.MethodHandle handle) throws Throwable {
                int cast = (int) (handle.invokeExact()/*: int*/);
                Object plain = handle.invoke()/*: Object*/;
            }
        }",
    );
}
