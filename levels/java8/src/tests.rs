//! Tests of the rules of Java 8, as tiny annotated sources.
//! `ablej_testing::check_source` explains the marks.

/// Checks a source at a level. Only a composer has a parser, so this goes through `ablej`.
#[track_caller]
fn check(level: u32, source: &str) {
    ablej_testing::check_source(&ablej::COMPOSITION, &format!("// source: {level}\n{source}"));
}

#[test]
fn a_lambda_needs_a_functional_target() {
    check(
        8,
        r#"import java.util.function.*;
        class A {
            Function<String, Integer> length = s -> s/*: String*/.length();
            Object plain = () -> { }; //~ error bad-function
            Runnable value = () -> 1; //~ error its body must be a statement
            Consumer<String> other = (Long n) -> { }; //~ error must have the type `String`
            String text = "" + (() -> { }); //~ error a lambda needs a place
        }"#,
    );
}

#[test]
fn parameters_have_one_form_and_new_names() {
    check(
        11,
        "import java.util.function.*;
        class A {
            BinaryOperator<String> inferred = (var a, var b) -> (a/*: String*/);
            BinaryOperator<String> bare = (var a, b) -> a; //~ error or all have `var`
            BinaryOperator<String> typed = (var a, String b) -> a; //~ error or all have `var`
            BinaryOperator<String> same = (a, a) -> null; //~ error duplicate-variable
        }",
    );
}

#[test]
fn a_constructor_reference_names_what_new_could_make() {
    check(
        8,
        "import java.util.*;
        import java.util.function.*;
        class A<T> {
            Supplier<List<String>> list = ArrayList::new;
            IntFunction<int[]> array = int[]::new;
            Supplier<Object> partial = Number::new; //~ error `Number` cannot be made with `new`
            Supplier<T> variable = T::new; //~ error `T` cannot be made with `new`
            Object plain = Object::new; //~ error and `Object` is none
        }",
    );
}

#[test]
fn two_default_methods_need_an_override() {
    check(
        8,
        "interface Left { default void f() { } }
        interface Right { default void f() { } }
        abstract class Base { public abstract void f(); }
        class Chosen implements Left, Right { public void f() { Left.super.f(); } }
        abstract class Settled extends Base implements Left, Right { }
        class Both implements Left, Right { } //~ error `Both` inherits both
        interface Merging<T> { default void f(T any) { } default void f(String text) { } }
        class User { Object made = new Merging<String>() { }; } //~ error inherits both",
    );
}

#[test]
fn a_cast_to_several_types_has_one_class_first() {
    check(
        8,
        "class A {
            Object good = (Runnable & java.io.Serializable) () -> { };
            Object late = (Runnable & Number) null; //~ error so it can only come first
            Object same = (Runnable & Runnable) null; //~ error `Runnable` is named twice
        }",
    );
}

#[test]
fn each_result_of_a_conditional_fits_the_target() {
    check(
        8,
        r#"import java.util.*;
        class A {
            void f(boolean c) {
                List<String> names = c ? new ArrayList<>()/*: ArrayList<String>*/ : null;
                String text = c ? "" : new Object(); //~ error type-mismatch
            }
        }"#,
    );
}

#[test]
fn a_type_annotation_stands_on_a_type() {
    check(
        8,
        "import java.lang.annotation.*;
        import java.util.*;
        @Target(ElementType.TYPE_USE) @interface U { }
        class A {
            List<java.lang.@U String> good;
            List<@Deprecated String> other; //~ error `@Deprecated` cannot stand on a type
            List<@U java.lang.String> scope; //~ error only says where a class is
            List<@U @U String> twice; //~ error `@U` is not repeatable
        }",
    );
}

#[test]
fn a_receiver_is_the_instance_of_its_method() {
    check(
        8,
        "class A {
            void good(A this) { }
            void other(Object this) { } //~ error the receiver has the type `A`
            static void none(A this) { } //~ error there is no instance
            class Inner {
                Inner(A A.this) { }
                Inner(A this, int n) { } //~ error the receiver is called `A.this`
            }
        }",
    );
}

#[test]
fn a_functional_interface_has_one_abstract_method() {
    check(
        8,
        "@FunctionalInterface interface One { void f(); boolean equals(Object other); }
        @FunctionalInterface //~ error exactly one abstract method
        interface Two { void f(); void g(); }",
    );
}

#[test]
fn a_container_holds_and_outlasts_its_annotation() {
    check(
        8,
        "import java.lang.annotation.*;
        @Repeatable(Tags.class) @interface Tag { }
        @interface Tags { Tag[] value(); }
        @Repeatable(Tags.class) @interface Other { } //~ error needs a `value` that is an array
        @Repeatable(Sized.class) @interface Size { } //~ error needs defaults
        @interface Sized { Size[] value(); int count(); }
        @Repeatable(Brief.class) @interface Long { } //~ error retained as long
        @Retention(RetentionPolicy.SOURCE) @interface Brief { Long[] value(); }",
    );
}

#[test]
fn repeated_type_annotations_need_a_container_that_may_stand_there() {
    check(
        8,
        "import java.lang.annotation.*;
        @Target({ElementType.TYPE_USE, ElementType.FIELD}) @Repeatable(Tags.class) @interface Tag {}
        @Target(ElementType.FIELD) @interface Tags { Tag[] value(); }
        class A<@Tag @Tag T> { //~ error its container cannot stand here
            @Tag @Tag int field;
            java.util.List<@Tag @Tag String> list; //~ error its container cannot stand here
            String text = this.@Tag toString(); //~ error cannot stand inside this name
        }",
    );
}

#[test]
fn a_function_is_a_class_that_extends_object() {
    check(
        8,
        "class Home { private static class Key {} interface Use { void use(java.util.List<Key> k); } }
        interface Copy { default Object clone() { return this; } void run(); }
        class A {
            Home.Use use = keys -> {}; //~ error inaccessible
            Copy copy = () -> {}; //~ error the protected method of `Object`
        }",
    );
}

#[test]
fn a_lambda_cannot_use_a_label_again() {
    check(
        8,
        "class A { void spin() { outer: for (;;) {
            Runnable task = () -> { outer: for (;;) { } }; //~ error `outer` is already in use
            Object other = new Object() { { outer: for (;;) break outer; } };
        } } }",
    );
}

#[test]
fn a_receiver_and_an_interfaces_super_are_no_variables() {
    check(
        8,
        "interface Sized { int LIMIT = 1; default int size() { return 0; } }
        class A implements Sized {
            void grow(final A this) { } //~ error no other modifiers
            int room = Sized.super.LIMIT; //~ error only a method
            int used = Sized.super.size();
        }",
    );
}
