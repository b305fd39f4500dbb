//! The catalogue of what this feature reports.

use ablej_host::catalogue;

catalogue! {
    /// The left operand is a primitive, or an extension's value that has no null.
    error "never-null" never_null(operator, ty) =
        "`{operator}` has nothing to test: a value of type `{ty}` is never null";

    /// A chain's result must have room for null.
    error "never-null" result_without_null(ty) =
        "`?.` may give null, which a value of type `{ty}` cannot be",
        help("give a value for that case, with `?:`");

    /// A chain is a value, and never a variable.
    error "not-a-variable" assigns_chain() =
        "cannot assign through `?.`",
        help("test for null with an `if`, and assign inside that");

    /// Only a chain that ends in a call or a creation may stand as a statement.
    error "syntax" chain_is_no_statement() =
        "this is not a statement: a chain with `?.` may stand alone only if it ends in a call";

    /// As after the `:` of Java's conditional, an assignment needs brackets.
    error "syntax" assignment_as_fallback() =
        "put this assignment in parentheses, since `?:` binds more tightly than `=`";
}
