//! The catalogue of what this feature reports.

use ablej_host::catalogue;

catalogue! {
    /// A value that may be null is dereferenced, unboxed, thrown, switched on, locked or iterated.
    warning "nullness" null_used(subject, usage) = "{subject} where it is {usage}";

    /// A value that may be null is returned, assigned or passed where null is excluded.
    warning "nullness" null_passed(subject, place, ty) = "{subject}, but {place} is `{ty}`";

    /// Type arguments must have the same nullness, unless a wildcard allows more.
    warning "nullness" parts_mismatch(found, wanted) =
        "`{found}` does not fit `{wanted}`: they differ in what may be null";

    /// A loop's variable must take every element.
    warning "nullness" element_mismatch(found, wanted) =
        "the elements are `{found}`, but the loop's variable is `{wanted}`";

    /// A type argument may include null only if its parameter's bound does.
    warning "nullness" outside_bound(argument, variable, bound) =
        "`{argument}` is not within the bound of `{variable}`, which is `{bound}`";

    /// Only a wildcard's bound can be annotated.
    warning "nullness" annotated_wildcard(annotation) =
        "`@{annotation}` means nothing on a wildcard in this signature",
        help("annotate the bound, as in `? extends @Nullable T`");

    /// An overriding method may not return more than the overridden one.
    warning "nullness" wider_result(found, method, promised) =
        "this returns `{found}`, but overrides `{method}`, which returns `{promised}`";

    /// An overriding method or a lambda must take all that the overridden method does.
    warning "nullness" narrower_parameter(taken, method, given) =
        "this parameter is `{taken}`, but that of `{method}` is `{given}`";

    /// An overriding method must have the bounds of the overridden one.
    warning "nullness" other_bound(taken, method, given) =
        "this bound is `{taken}`, but that in `{method}` is `{given}`";

    /// A reference such as `String::length` dereferences its first argument.
    warning "nullness" reference_on_null(method, given) =
        "this is called on the `{given}` that `{method}` takes, which may be null";

    /// A referenced method must take all that its function does.
    warning "nullness" reference_takes(method, taken, given) =
        "`{method}` takes `{taken}`, but is given `{given}` here";

    /// A referenced method may not return more than its function.
    warning "nullness" reference_returns(method, found, wanted) =
        "`{method}` returns `{found}`, but `{wanted}` is wanted here";

    /// A field that excludes null needs a value by the end of each constructor.
    warning "nullness" left_null_by_constructor(field) =
        "this constructor may leave `{field}` null",
        help("assign the field on every path, or make it `@Nullable`");

    /// A field that excludes null needs a value, though its class has no constructor to give one.
    warning "nullness" left_null(field) =
        "`{field}` starts as null, which its type excludes",
        help("give the field a value, or make it `@Nullable`");
}
