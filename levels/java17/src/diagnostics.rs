//! The catalogue of what this level reports.

use ablej_host::catalogue;
pub(crate) use ablej_host::diagnostics::duplicate_variable;

catalogue! {
    /// A `switch` expression, or a statement with patterns, is exhaustive (JLS 14.11.1.1).
    error "not-exhaustive" not_exhaustive(pattern: &str) =
        "this `switch` does not handle every value: it misses `{pattern}`",
        help("add a case for that, or a `default`"),
        misses_case(pattern);

    /// Exhaustiveness can take exponential time, so the work on one `switch` is bounded.
    error "limit" patterns_too_complex() =
        "this switch's patterns are too complex to check",
        help("add a `default`");

    /// A component's accessor must not clash with a method of `Object` (JLS 8.10.1).
    error "bad-record" reserved_component_name() =
        "a component cannot have the name of a method that every object has";

    /// A component's dimensions stand in its type (JLS 8.10.1).
    error "bad-record" brackets_after_component() =
        "a component takes no brackets after its name";

    /// A record's state is its components (JLS 8.10.2).
    error "bad-record" instance_field_in_record() =
        "a record's only instance fields are its components";

    /// A record's state is set by its canonical constructor (JLS 8.10.2).
    error "bad-record" instance_initializer_in_record() =
        "a record has no instance initializers";

    /// A record's behaviour depends only on its components (JLS 8.10.2).
    error "bad-record" native_method_in_record() =
        "a record has no native methods";

    /// An accessor is a public instance method (JLS 8.10.3).
    error "bad-record" accessor_modifiers() =
        "an accessor must be public, and not static";

    /// An accessor is not generic (JLS 8.10.3).
    error "bad-record" generic_accessor() =
        "an accessor has no type parameters";

    /// An accessor returns exactly the component's type (JLS 8.10.3).
    error "bad-record" accessor_of_other_type() =
        "an accessor must have its component's type";

    /// An accessor declares no exceptions (JLS 8.10.3).
    error "bad-record" accessor_throws() =
        "an accessor has no `throws` clause";

    /// Every other constructor of a record leads to the canonical one (JLS 8.10.4).
    error "bad-record" constructor_without_this_call() =
        "a constructor other than the canonical one must call `this(...)`";

    /// Whoever may name a record may make one (JLS 8.10.4).
    error "bad-record" canonical_constructor_access() =
        "the canonical constructor must be as accessible as its record";

    /// The canonical constructor assigns the fields itself (JLS 8.10.4.1).
    error "bad-record" canonical_constructor_calls_another() =
        "the canonical constructor cannot call `this(...)` or `super(...)`";

    /// The canonical constructor is not generic (JLS 8.10.4.1).
    error "bad-record" generic_canonical_constructor() =
        "the canonical constructor has no type parameters";

    /// The canonical constructor declares no exceptions (JLS 8.10.4.1).
    error "bad-record" canonical_constructor_throws() =
        "the canonical constructor has no `throws` clause";

    /// The canonical constructor's parameters repeat the components' types, `...` included (JLS
    /// 8.10.4.1).
    error "bad-record" canonical_parameter_types() =
        "the canonical constructor's parameters must have the components' types";

    /// The canonical constructor's parameters repeat the components' names (JLS 8.10.4.1).
    error "bad-record" canonical_parameter_names() =
        "the canonical constructor's parameters must have the components' names";

    /// A sealed class without `permits` has a subclass in its own file (JLS 8.1.6).
    error "not-permitted" sealed_without_subclasses(class) =
        "the sealed `{class}` has no subclasses";

    /// Only a sealed class has `permits` (JLS 8.1.6).
    error "not-permitted" permits_without_sealed(ty) =
        "`{ty}` cannot be permitted by a class that is not sealed";

    /// `permits` names classes, and not their parameterizations (JLS 8.1.6).
    error "not-permitted" permits_parameterized(ty) =
        "`{ty}` is permitted without type arguments";

    /// `permits` names no type variable (JLS 8.1.6).
    error "not-permitted" permits_other_type(ty) =
        "`{ty}` is not a class or an interface";

    /// `permits` names each class once (JLS 8.1.6).
    error "not-permitted" permitted_twice(ty) =
        "`{ty}` is named twice";

    /// A permitted class extends the sealed one directly (JLS 8.1.6).
    error "not-permitted" permitted_not_a_subclass(ty) =
        "`{ty}` is not a direct subclass of this one";

    /// Outside a named module, a sealed class and its subclasses share a package (JLS 8.1.6).
    error "not-permitted" permitted_in_other_package(ty) =
        "`{ty}` is in another package, which only a module allows";

    /// Only a direct subclass of a sealed class is `non-sealed` (JLS 8.1.1.2).
    error "not-permitted" needless_non_sealed(class) =
        "`{class}` is `non-sealed`, but extends nothing that is sealed";

    /// A local class has no name by which it could be permitted (JLS 14.3).
    error "not-permitted" local_subclass_of_sealed(class, parent) =
        "`{class}` is local, so it cannot extend the sealed `{parent}`";

    /// A sealed class lists all of its direct subclasses (JLS 8.1.4).
    error "not-permitted" subclass_not_permitted(class, parent) =
        "`{class}` is not permitted to extend the sealed `{parent}`";

    /// A subclass of a sealed class says whether it may be extended (JLS 8.1.1.2). `or_final` is
    /// empty for an interface.
    error "not-permitted" subclass_without_sealing(class, parent, or_final) =
        "`{class}` extends the sealed `{parent}`, so it must be {or_final}`sealed` or \
        `non-sealed`";

    /// A `yield` stands in a `switch` expression of the same body (JLS 14.21).
    error "bad-jump" yield_without_target() =
        "`yield` is outside any `switch` expression that it could give a value to";

    /// A `switch` expression has at least one result (JLS 15.28.1).
    error "missing-yield" switch_without_results() =
        "this `switch` expression gives no value";

    /// A `switch` has rules or statement groups, and not both (JLS 14.11.1).
    error "syntax" mixed_arrows() =
        "a `switch` has arrows in all of its cases or in none";

    /// A rule has one expression, block or `throw` (JLS 14.11.1).
    error "syntax" statements_after_arrow() =
        "one statement follows an arrow; put several in braces";

    /// A rule of a `switch` statement has a statement expression (JLS 14.11.2).
    error "syntax" expression_after_arrow() =
        "in a `switch` statement, what follows an arrow must be a statement";
}
