//! Statements, apart from their flow.

use ablej_vocabulary::catalogue;

catalogue! {
    /// Only an object has a lock (JLS 14.19).
    error "type-mismatch" lock_not_an_object(ty) =
        "`synchronized` needs an object, not `{ty}`";

    /// Only a `Throwable` is thrown, caught or declared (JLS 8.4.6, 14.18, 14.20).
    error "not-throwable" not_throwable(ty) =
        "`{ty}` is not a subclass of `Throwable`";

    /// A string constant has at most 65,535 bytes (JVMS 4.4.7).
    error "limit" string_too_long() =
        "this string is longer than a class file can hold";

    /// A local variable cannot shadow another, or a parameter (JLS 6.4).
    error "duplicate-variable" duplicate_variable(name) =
        "the variable `{name}` is already declared";

    /// A `switch` expression gives a value or throws (JLS 15.28.1).
    error "misplaced-return" return_from_switch_expression() =
        "`return` cannot jump out of a `switch` expression";

    /// An initializer has no caller to return to (JLS 8.6, 8.7).
    error "misplaced-return" return_in_initializer() =
        "an initializer cannot `return`";

    /// A compact constructor assigns the fields after its body (JLS 8.10.4.2).
    error "misplaced-return" return_in_compact_constructor() =
        "a compact constructor cannot `return`";

    /// Every constructor runs the superclass's (JLS 8.8.7).
    error "misplaced-return" return_in_prologue() =
        "a constructor cannot `return` before it calls `this(...)` or `super(...)`";

    /// A lambda returns what its function type does (JLS 15.27.3).
    error "misplaced-return" value_from_void_lambda() =
        "this lambda implements a `void` method, so it returns no value";

    /// Only a method with a result returns a value (JLS 14.17).
    error "misplaced-return" value_from_void_method() =
        "a constructor or a `void` method returns no value";

    /// A method with a result returns a value (JLS 14.17).
    error "missing-return" return_without_value(ty) =
        "this must return a value of type `{ty}`";

    /// Every statement of a `switch` follows a label (JLS 14.11.1).
    error "syntax" statement_before_label() =
        "expected `case` or `default` before the first statement of a `switch`";

    /// No two labels of a `switch` have one value (JLS 14.11.1).
    error "duplicate-case" duplicate_case() =
        "this `switch` already has this label";

    /// A constant label is assignable to the subject's type (JLS 14.11.1).
    error "type-mismatch" label_of_other_type(subject, label) =
        "this `switch` is on type `{subject}`, which cannot hold this `{label}`";

    /// A label is a constant expression or an enum constant (JLS 14.11.1).
    error "not-constant" label_not_constant(what) =
        "a `case` label must be {what}";

    /// Each level allows more types as the subject of a `switch` (JLS 14.11).
    error "type-mismatch" bad_switch_subject(allowed, ty) =
        "a `switch` needs {allowed}, not `{ty}`";

    /// A `String` is the subject of a `switch` only from Java 7.
    error "type-mismatch" string_switch_below_7(allowed, ty) =
        "a `switch` needs {allowed}, not `{ty}`; switches on strings need `--source 7`",
        needs_level(7);

    /// Any object is the subject of a `switch` only from Java 21.
    error "type-mismatch" object_switch_below_21(allowed, ty) =
        "a `switch` needs {allowed}, not `{ty}`; switches on other objects need `--source 21`",
        needs_level(21);

    /// From Java 23 a preview allows any primitive as the subject of a `switch`.
    error "type-mismatch" primitive_switch_in_preview(allowed, ty) =
        "a `switch` needs {allowed}, not `{ty}`; switching on other primitives is a preview \
        feature, which ablej does not read";

    /// A simple name that labels a `switch` on an enum is one of its constants (JLS 14.11.1).
    error "unknown-name" unknown_enum_constant(class, word) =
        "the enum `{class}` has no constant `{word}`";
}
