//! The catalogue of what this feature reports. Lombok or javac would refuse each error too.

use ablej_host::catalogue;

catalogue! {
    /// Each annotation works on only some forms of class.
    error "lombok" wrong_form(annotation, forms) = "`@{annotation}` works only on {forms}";

    /// A builder's class is static.
    error "lombok" builder_in_inner_class(annotation) =
        "`@{annotation}` does not work in an inner class",
        help("make the class static");

    /// `@SuperBuilder` extends the superclass's builder.
    error "lombok" no_parent_builder(class) =
        "`{class}` has no builder for this one to extend",
        help("give the superclass `@SuperBuilder` too");

    /// `@Singular` knows the collections of `java.util` and Guava.
    error "lombok" not_a_collection(ty) = "`@Singular` cannot fill a `{ty}`";

    /// Lombok derives the singular of common English plurals.
    error "lombok" no_singular(plural) =
        "Lombok does not derive a singular from `{plural}`",
        help("give one, as in `@Singular(\"item\")`");

    /// The generated constructor must assign each final field.
    error "lombok" final_left_unassigned(field) =
        "the constructor of `@NoArgsConstructor` would not assign the final field `{field}`",
        help("add `force = true`");

    /// `@With` and `@Builder` call a constructor with each field.
    error "lombok" no_full_constructor(annotation, class) =
        "`@{annotation}` needs a constructor of `{class}` that takes all its fields",
        help("add `@AllArgsConstructor`");

    /// The logger's field has a library's type.
    error "lombok" no_logger_class(class) = "this needs `{class}`, which is not on the class path";

    /// `@CustomLog` has no logger of its own.
    error "lombok" no_custom_logger() =
        "`@CustomLog` needs `lombok.log.custom.declaration` in lombok.config";

    /// A named lock is the user's to declare.
    error "lombok" no_lock(name) = "there is no field `{name}` to lock";

    /// A lazy getter runs the field's initializer.
    error "lombok" bad_lazy_field() = "a lazy getter needs a private final field with a value";

    /// `@Cleanup` calls a method at the end of the block.
    error "lombok" no_cleanup_method(ty, name) = "`{ty}` has no method `{name}()` to clean up with";

    /// `val` and `var` take their type from the initializer.
    error "lombok" no_initializer(name) =
        "the type of `{name}` cannot be inferred: it has no value";

    /// Braces, lambdas, method references and `null` need a type to be given.
    error "lombok" initializer_needs_type(name) =
        "the type of `{name}` cannot be inferred: its value has no type of its own";

    /// A setting `flagUsage = error` forbids a feature.
    error "lombok" forbidden(feature, key) = "`{feature}` is forbidden by `{key}` in lombok.config";

    /// A setting `flagUsage = warning` discourages a feature.
    warning "lombok" discouraged(feature, key) =
        "`{feature}` is discouraged by `{key}` in lombok.config";
}
