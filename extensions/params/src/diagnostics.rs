//! What can be wrong with a default, a named argument or `with`. The host reports the arguments
//! that fit no overload.

ablej_host::catalogue! {
    /// Variable arguments that are left out are an empty array.
    error "bad-default" default_of_varargs(name) =
        "`{name}` takes any number of arguments, so it cannot have a default";

    /// A call says by one bit of a `long` that it leaves a parameter out.
    error "limit" too_many_parameters(most) =
        "only the first {most} parameters can have defaults";

    /// An overriding method inherits the defaults.
    error "bad-default" restated_default(method, overridden) =
        "`{method}` inherits the defaults of `{overridden}`, so it cannot have its own";

    /// A canonical constructor takes the defaults of its record's components.
    error "bad-default" default_of_canonical(record) =
        "the canonical constructor of `{record}` takes its components' defaults, so it cannot have \
        its own";

    /// The overloads that leave out defaults are real methods.
    error "duplicate-method" declared_overload(overload, method) =
        "`{overload}` is declared twice, since `{method}` has that form without its defaults";

    /// An overload that leaves out defaults only calls its method.
    error "bad-override" overridden_overload(overload, method) =
        "`{overload}` cannot be overridden, since it is `{method}` without its defaults",
        help("override the method that has all the parameters");

    /// `super.m()` runs the superclass's body for the whole method.
    error "abstract-call" abstract_call_through_super(method) =
        "`{method}` is abstract, so it cannot be called through `super`";

    /// Another extension has given the call a meaning that has no parameters.
    error "wrong-arguments" name_without_method(name) =
        "this is no call of a method, so its argument cannot be named `{name}`";

    /// `with` needs components and a canonical constructor.
    error "bad-with" copy_of_other_type(ty) =
        "`with` copies a record, and `{ty}` is none";

    /// Each argument of `with` says which component it is for.
    error "bad-with" unnamed_change() =
        "an argument of `with` needs the name of a component";

    /// `with` changes only components.
    error "bad-with" unknown_component(record, name) =
        "`{record}` has no component `{name}`";

    /// `with` gives each component at most one value.
    error "bad-with" repeated_component(name) =
        "`{name}` is given twice";
}
