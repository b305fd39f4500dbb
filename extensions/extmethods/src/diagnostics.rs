//! What can be wrong with an `import extension`.

ablej_host::catalogue! {
    /// An import names a class and then a method, or all the methods of a class.
    error "bad-extension-import" class_without_method(name) =
        "`{name}` is no method of a class",
        help("write a class, and then a method's name or `.*`");

    /// Only a static method that has a parameter for the receiver can be called after a dot.
    error "bad-extension-import" unknown_method(class, name) =
        "`{class}` has no static method `{name}` that takes an argument and is accessible here";

    /// A type variable or an extension's type has no static methods to import.
    error "bad-extension-import" not_a_class(ty) =
        "`{ty}` is not a class, so it has no methods to import";
}
