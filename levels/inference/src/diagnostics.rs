//! The catalogue of what inference reports.

use ablej_host::catalogue;

catalogue! {
    /// Some type arguments make a generic call fit its arguments and its target (JLS 18.5.2).
    error "cannot-infer" no_type_arguments(callee, reason) =
        "no type arguments of `{callee}` fit here{reason}";

    /// A method reference throws only what its function may (JLS 15.13.2).
    error "uncaught-exception" reference_throws(method, exception) =
        "`{method}` may throw `{exception}`, which the method that it implements does not declare";

    /// Some bounds imply ever deeper ones, so inference follows them only so far.
    warning "not-checked" bounds_too_deep(depth: usize) =
        "inferring this call leads to types that nest more than {depth} deep, so it is left for \
        javac to check";
}
