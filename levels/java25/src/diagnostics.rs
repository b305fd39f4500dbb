//! The catalogue of what this level reports.

use ablej_host::catalogue;

catalogue! {
    /// Only a local variable, or the parameter of a lambda or a `catch`, is unnamed (JLS 6.1).
    error "reserved-name" unnamed_member() =
        "a field, a component or a method's parameter needs a name";

    /// Nothing could assign an unnamed variable later (JLS 14.4).
    error "reserved-name" unnamed_without_value() =
        "an unnamed variable needs a value";

    /// An unnamed variable's dimensions stand in its type (JLS 14.4).
    error "reserved-name" brackets_after_unnamed() =
        "an unnamed variable takes no brackets";

    /// A compact source file is in the unnamed package (JLS 7.3).
    error "compact-file" package_of_compact_file() =
        "a file with methods or fields outside a class cannot be in a package";

    /// An implicitly declared class has only its default constructor (JLS 8.1.8).
    error "compact-file" constructor_in_compact_file() =
        "a constructor or an initializer needs a class around it";

    /// An implicitly declared class can only be launched (JLS 8.1.8).
    error "compact-file" compact_file_without_main() =
        "a file with methods or fields outside a class needs a `void main()`";
}
