//! The catalogue of what this level reports.

use ablej_host::catalogue;

catalogue! {
    /// javac finds a module's declaration by its file's name (JLS 7.7).
    error "file-name" module_in_other_file() =
        "a module is declared in a file named `module-info.java`";

    /// A `var` declaration has one declarator (JLS 14.4).
    error "bad-var" several_variables(name) =
        "the type of `{name}` cannot be inferred: `var` declares only one variable at a time";

    /// A `var` takes its type from its initializer (JLS 14.4).
    error "bad-var" var_without_value(name) =
        "the type of `{name}` cannot be inferred: it has no value";

    /// An array initializer needs a type to initialise (JLS 14.4).
    error "bad-var" var_with_braces(name) =
        "the type of `{name}` cannot be inferred: braces do not say which array they make";

    /// A lambda or a method reference needs a target type (JLS 15.13, 15.27).
    error "bad-var" var_with_function(name) =
        "the type of `{name}` cannot be inferred: a lambda or a method reference does not say \
        which interface it implements";

    /// No variable has the null type (JLS 14.4.1).
    error "bad-var" var_with_null(name) =
        "the type of `{name}` cannot be inferred: `null` has no type of its own";

    /// javac casts each element to the class of a loop's `var`, which must be accessible.
    error "inaccessible" inaccessible_element(class) =
        "each element is a `{class}`, which cannot be used here";

    /// In an anonymous class with `<>`, every method that is not private overrides (JLS 15.9.5).
    error "bad-override" new_method_under_diamond(method) =
        "`{method}` overrides nothing, so in an anonymous class with `<>` it must be private";
}
