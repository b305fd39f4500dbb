//! Tests of the rules of Java 5, as tiny annotated sources.
//! `ablej_testing::check_source` explains the marks.

/// Checks a source at a level. Only a composer has a parser, so this goes through `ablej`.
#[track_caller]
fn check(level: u32, source: &str) {
    ablej_testing::check_source(&ablej::COMPOSITION, &format!("// source: {level}\n{source}"));
}

#[test]
fn type_arguments_fit_their_class() {
    check(
        5,
        "import java.util.*;
        class A<T extends Number> {
            A<Integer> within;
            A<? extends Comparable<?>> castable;
            A<String> outside; //~ error `String` is not within the bound of `T`
            List<int> primitive; //~ error `int` is not an object
            Map<String> few; //~ error takes 2 type arguments, not 1
            String<T> plain; //~ error `String` is not generic
            Object made = new ArrayList<?>(); //~ error cannot have a wildcard
        }",
    );
}

#[test]
fn erased_types_are_refused_where_a_class_is_needed() {
    check(
        5,
        "import java.util.*;
        class A<T extends Exception> {
            Object unbounded = new List<?>[1];
            Object array = new List<String>[1]; //~ error an array of `List<String>` cannot
            Object literal = T.class; //~ error `T` has no class literal
            void f() { try { } catch (T e) { } } //~ error `T` cannot be caught
        }
        class B<T> extends Exception { } //~ error cannot extend `Throwable`",
    );
}

#[test]
fn class_objects_know_their_class() {
    check(
        5,
        r#"class A {
            Object boxed = int.class/*: Class<Integer>*/;
            Object array = String[].class/*: Class<String[]>*/;
            Class<? extends String> exact = "".getClass();
            Class<? extends Number> other = "".getClass(); //~ error type-mismatch
        }"#,
    );
}

#[test]
fn bounds_are_a_class_and_then_interfaces() {
    check(
        5,
        "class Good<T extends Number & Comparable<T>> { }
        class Twice<T, T> { } //~ error `T` is already declared
        class Late<T extends Runnable & Number> { } //~ error only be the first bound
        class Same<T extends Runnable & Runnable> { } //~ error `Runnable` is named twice
        class After<T, U extends T & Runnable> { } //~ error cannot follow a type variable
        class Circle<T extends U, U extends T> { } //~ error `T` is its own bound",
    );
}

#[test]
fn a_class_has_one_parameterization_of_each_supertype() {
    check(
        5,
        "interface Box<T> { }
        class Texts implements Box<String> { }
        class Again extends Texts implements Box<String> { }
        class Both extends Texts implements Box<Long> { } //~ error both a `Box<String>` and",
    );
}

#[test]
fn methods_with_one_erasure_must_override() {
    check(
        5,
        "import java.util.*;
        class A<T> { void f(List<String> x) { } void g(T x) { } void g(String x) { } }
        class Erased extends A<Long> { void f(List x) { } }
        class Other extends A<Long> { void f(List<Long> x) { } } //~ error the same erasure
        class Merged extends A<String> { } //~ error both inherited here",
    );
}

#[test]
fn a_bridge_method_can_clash() {
    check(
        5,
        "class A<T> { void f(T x) { } }
        interface I<T> { void f(T x); }
        abstract class B extends A<String> implements I<Long> {
            public void f(String x) { } //~ error the same erasure
        }",
    );
}

#[test]
fn boxing_narrows_only_a_constant_that_is_assigned() {
    check(
        5,
        "class A {
            Byte small = 127;
            Number wide = 1;
            long unboxed = Integer.valueOf(1);
            Byte large = 128; //~ error type-mismatch
            Long widened = 1; //~ error type-mismatch
            void f(Byte b) { f(1); } //~ error wrong-arguments
        }",
    );
}

#[test]
fn a_conditional_unboxes_two_numbers() {
    check(
        5,
        "class A {
            void f(boolean c, Integer i, Double d, Short s) {
                Object promoted = (c ? i : d)/*: double*/;
                Object same = (c ? i : i)/*: Integer*/;
                Object narrow = (c ? s : 1)/*: short*/;
                Object absent = (c ? 1 : null)/*: Integer*/;
            }
        }",
    );
}

#[test]
fn a_loop_takes_an_array_or_an_iterable() {
    check(
        5,
        r#"import java.util.*;
        class A {
            void f(List<? extends Number> numbers, List raw, int[] array) {
                for (Number n : numbers) { }
                for (long n : array) { }
                for (String s : raw) { } //~ error each element is of type `Object`
                for (char c : "text") { } //~ error to loop over, found `String`
            }
        }"#,
    );
}

#[test]
fn only_the_last_parameter_takes_any_number() {
    check(
        5,
        "class A {
            void last(int first, String... rest) { }
            void early(int... all, int last) { } //~ error only the last parameter
        }",
    );
}

#[test]
fn an_annotation_stands_once_where_its_target_allows() {
    check(
        5,
        "import java.lang.annotation.*;
        @Target(ElementType.METHOD) @interface M { }
        class A {
            @M void allowed() { }
            @M int field; //~ error `@M` cannot stand here
            @M @M void twice() { } //~ error `@M` is not repeatable
            @String int other; //~ error `String` is not an annotation interface
            @Override void fresh() { } //~ error overrides nothing
        }",
    );
}

#[test]
fn an_annotation_gives_each_element_a_constant() {
    check(
        5,
        r#"@interface E { int size(); String[] tags() default {}; }
        class A {
            static int variable;
            @E(size = 1, tags = "one") int single;
            @E int missing; //~ error `@E` needs a value for `size`
            @E(sise = 1) int misspelt; //~ error `@E` has no element `sise`
            @E(size = 1, size = 2) int twice; //~ error `size` is given twice
            @E(size = variable) int changing; //~ error must be a constant
            @E(size = {1}) int several; //~ error must be a single value
        }"#,
    );
}

#[test]
fn an_element_is_a_plain_method_of_a_storable_type() {
    check(
        5,
        "@interface E {
            Class<?>[] good();
            int sized(int n); //~ error `sized` takes no parameters
            int failing() throws Error; //~ error `failing` has no `throws` clause
            Object any(); //~ error `any` must be a primitive
            int[][] nested(); //~ error `nested` must be a primitive
            E inner(); //~ error `inner` cannot hold its own annotation
        }",
    );
}

#[test]
fn angle_brackets_between_values_are_comparisons() {
    check(
        5,
        "abstract class A {
            abstract int two(boolean x, boolean y);
            int f(int a, int b, int c, int d) { return two(a < b, c > d)/*: int*/; }
            boolean g(int a, int b) { return (a < b >> 1)/*: boolean*/; }
        }",
    );
}

#[test]
fn some_class_can_inherit_the_methods_of_all_bounds() {
    check(
        8,
        "interface Door { void open(); static Door any() { return null; } }
        interface Gate { default void open() {} static Gate any() { return null; } }
        interface Lock { static Lock any() { return null; } }
        class Shy { void open() {} }
        class Risky { public void open() throws Exception {} }
        class A<T extends Door & Lock> {}
        class B<T extends Door & Gate> {} //~ error one is a default method
        class C<T extends Shy & Door> {} //~ error differ in being public
        class D<T extends Risky & Door> {} //~ error throw different exceptions",
    );
}

#[test]
fn type_arguments_may_merge_two_methods() {
    check(
        8,
        "abstract class Same<T> { abstract int put(T item); int put(Long item) { return 0; } }
        interface Apart<T> { int put(T item); long put(Long item); }
        class Upper<T> { void put(T item) {} }
        class Lower<T> extends Upper<T> { void put(Long item) {} }
        class A extends Same<Long> {}
        interface B extends Apart<Long> {} //~ error their results differ
        class C extends Lower<Long> {} //~ error are both inherited here",
    );
}

#[test]
fn an_inner_class_is_as_parameterized_as_its_outer_instance() {
    check(
        8,
        "class A<T> {
            class Plain {}
            class Generic<U> {}
            static Generic field; //~ error static-context
            void make(A<String> exact, A<?> open, A raw) {
                exact.new Plain() {};
                open.new Plain() {}; //~ error that type cannot be written
                exact.new Generic(); //~ error needs type arguments
                raw.new Generic<>(); //~ error the class around it is raw
            }
        }",
    );
}

#[test]
fn a_raw_type_has_the_methods_that_erasure_reveals() {
    check(
        5,
        "class Shelf<T> { int put(T item) { return 0; } }
        class Bin<N extends Number> extends Shelf<N> { int put(N item) { return 1; } }
        class A {
            void fill(Bin raw, Bin<Long> typed, Object item) {
                raw.put(item)/*: int*/;
                typed.put(item); //~ error cannot be called with
            }
        }",
    );
}

#[test]
fn a_wildcard_has_its_parameters_bound_without_a_capture() {
    check(
        5,
        "class Sink<T> {}
        class Numbers<N extends Number> extends Sink<N> {}
        class Chain<T extends U, U> {}
        class A<W extends Numbers<?>, S extends Sink<Sink<? super S>>> {
            Chain<? extends String, ? extends String> chain;
            Sink<? extends Number> bounded(W numbers) { return numbers; }
            Sink<? super S> circular(S sink) { return sink; } //~ error type-mismatch
        }",
    );
}

#[test]
fn a_local_class_of_a_generic_instance_makes_no_array() {
    check(
        5,
        "class A<T> {
            void own() { class L { } Object all = new L[1]; } //~ error not-reifiable
            static void shared() { class L { } Object all = new L[1]; }
        }",
    );
}

#[test]
fn an_enum_constant_in_an_annotation_may_have_parentheses() {
    check(
        5,
        "enum Size { SMALL; static final Size USUAL = SMALL; }
        @interface Fits { Size value(); }
        @Fits((Size.SMALL)) class A { }
        @Fits((Size.USUAL)) class B { } //~ error must be an enum constant",
    );
}

#[test]
fn a_final_field_is_assigned_through_this_in_brackets() {
    check(
        5,
        "class A {
            final int x;
            A() { (this).x = 1; }
            A(int twice) { (this).x = 1; (this).x = twice; } //~ error may already have a value
        }",
    );
}
