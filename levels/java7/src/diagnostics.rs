//! The catalogue of what this level reports.

use ablej_host::catalogue;
pub(crate) use ablej_host::diagnostics::not_throwable;

catalogue! {
    /// No alternative of a multi-catch is a subclass of another (JLS 14.20).
    error "unreachable-catch" redundant_alternative(ty, wider) =
        "`{ty}` is already caught as a `{wider}`";

    /// A resource's declaration has an initializer (JLS 14.20.3).
    error "bad-resource" resource_without_value() =
        "a resource needs a value";

    /// A resource does not change before it is closed (JLS 14.20.3).
    error "bad-resource" resource_field_not_final() =
        "a field must be final to be a resource";

    /// A resource is no other expression than a variable (JLS 14.20.3).
    error "bad-resource" resource_not_a_variable() =
        "a resource is a declaration or a final variable";

    /// A resource has a `close` method (JLS 14.20.3).
    error "bad-resource" resource_not_closeable(ty) =
        "`{ty}` is not `AutoCloseable`, so it cannot be a resource";

    /// `@SafeVarargs` is about a variable arity parameter (JLS 9.6.4.7).
    error "bad-annotation" safe_varargs_without_varargs() =
        "`@SafeVarargs` needs a method with variable arguments";

    /// An override could break what `@SafeVarargs` promises (JLS 9.6.4.7).
    error "bad-annotation" safe_varargs_on_overridable() =
        "`@SafeVarargs` needs a method that cannot be overridden";
}
