//! Imports, and the names of variables and types.

use ablej_vocabulary::catalogue;

catalogue! {
    /// A file imports or declares one class of each simple name (JLS 7.5.1).
    error "duplicate-class" name_taken_in_file(name, class) =
        "`{name}` already means `{class}` in this file";

    /// A package has no class and subpackage of one name (JLS 7.1).
    error "duplicate-class" package_named_like_class(class) =
        "`{class}` is a class, so it cannot be a package too";

    /// An import names a package that exists (JLS 7.5).
    error "unknown-package" unknown_package(package) =
        "there is no package `{package}`";

    /// The classes of the unnamed package cannot be imported (JLS 7.5).
    error "unknown-class" import_from_unnamed_package() =
        "only a class in a package can be imported";

    /// An import does not name a member class through a class that inherits it (JLS 7.5.1).
    error "not-canonical" import_not_canonical(class) =
        "an import names a class where it is declared: `{class}`";

    /// The level has no modules, but the JDK that will compile the file does.
    warning "newer-java" package_not_exported(package) =
        "this JDK does not export `{package}`, so its javac needs `--add-exports`";

    /// A static import names an accessible static member (JLS 7.5.3).
    error "unknown-member" unknown_static_import(class, name) =
        "`{class}` has no static member `{name}` that can be imported here";

    /// A module import names a module that can be read (JLS 7.5.5).
    error "unknown-module" unknown_module(module) =
        "there is no module `{module}`";

    /// A package has one class of each name (JLS 7.6).
    error "duplicate-class" duplicate_class(class) =
        "`{class}` is already declared";

    /// A public class is found by its file's name (JLS 7.6).
    error "file-name" public_class_in_other_file(name) =
        "the public class `{name}` belongs in a file named `{name}.java`";

    /// Some words are no names, or no names of types, from some level on (JLS 3.8, 3.9).
    error "reserved-name" reserved_name(name) =
        "`{name}` cannot be a name here";

    /// `_` is a keyword from Java 9, and has a use only from Java 22 (JLS 3.9).
    error "reserved-name" underscore_below_22() =
        "`_` cannot be a name here; unnamed variables need `--source 22`",
        needs_level(22);

    /// The word is a name at this level, and reserved at a later one.
    warning "newer-java" name_reserved_later(name, java) =
        "`{name}` is a name in {java}, but a newer javac refuses it here";

    /// A local record, enum or interface captures no variable (JLS 6.5.6.1).
    error "static-context" local_in_static_declaration(name) =
        "`{name}` is a local variable, which a static declaration cannot use";

    /// Before Java 8 an inner class uses only final local variables (JLS 8.1.3).
    error "not-final" captured_not_final(name) =
        "`{name}` must be final to be used in an inner class";

    /// The initializer of a `var` does not mention the variable (JLS 14.4.1).
    error "bad-var" var_depends_on_itself(name) =
        "the type of `{name}` cannot be inferred from `{name}` itself";

    /// An enum's constructors run before its static fields are assigned (JLS 8.9.2).
    error "enum-initializer" static_field_in_enum_constructor(field) =
        "the static field `{field}` has no value yet when the enum's constants are made";

    /// A static context has no current instance (JLS 8.1.3).
    error "static-context" instance_in_static_context(what) =
        "{what} needs an instance, and this is a static context";

    /// An instance is not used before its superclass's constructor has run (JLS 8.8.7).
    error "static-context" instance_in_prologue(what) =
        "{what} cannot be used before the superclass's constructor has run";

    /// An initializer reads, by their simple names, only the fields before it (JLS 8.3.3).
    error "forward-reference" forward_reference(field) =
        "`{field}` is used before its declaration is complete";

    /// A name in an expression denotes a variable (JLS 6.5.6).
    error "not-a-value" class_as_value(name) =
        "`{name}` is a class, not a value";

    /// A field that is named through a type is static (JLS 6.5.6.2).
    error "static-context" instance_field_through_type(name, ty) =
        "the field `{name}` is not static, so it needs an instance of `{ty}`";

    /// Only a reference has members (JLS 15.11.1, 15.12.1).
    error "unknown-member" member_of_primitive(ty, name) =
        "`{ty}` has no member `{name}`";

    /// A name denotes one field, though a class may inherit several (JLS 8.3).
    error "ambiguous-name" ambiguous_field(name, first, second) =
        "`{name}` is ambiguous: both `{first}` and `{second}` have it";

    /// A field is used only where it is accessible (JLS 6.6).
    error "inaccessible" inaccessible_field(name, access, class) =
        "`{name}` is {access} in `{class}`, so it cannot be used here";

    /// A type variable's members are unknown while the header that declares it is resolved (JLS
    /// 6.5.5.2).
    error "unknown-class" member_class_of_variable(variable) =
        "the type variable `{variable}` has no member classes";

    /// Only a class or an interface has member classes (JLS 6.5.5.2).
    error "unknown-class" member_class_of_other_type(ty) =
        "`{ty}` has no member classes";

    /// A static class is named through its outer class's raw name (JLS 6.5.5.2).
    error "bad-type-arguments" static_member_of_parameterized(class) =
        "`{class}` is static, so the class before it takes no type arguments";

    /// A type is raw in all of its parts or in none (JLS 4.8).
    error "bad-type-arguments" raw_member_of_parameterized(class) =
        "`{class}` needs type arguments, since the class before it has them";

    /// A static context sees no type variable of the declarations around it (JLS 6.5.5.1).
    error "static-context" type_variable_in_static_context(variable) =
        "the type variable `{variable}` cannot be used in a static context";

    /// A class is named only where it is accessible (JLS 6.6).
    error "inaccessible" inaccessible_class(class, access) =
        "`{class}` is {access}, so it cannot be used here";

    /// A simple name denotes one class, though several are imported or inherited (JLS 6.5.5.1).
    error "ambiguous-name" ambiguous_class(name, a, b) =
        "`{name}` is ambiguous: it may be `{a}` or `{b}`";

    /// Generated code names a class that the class path must have.
    error "unknown-class" class_not_in_library(name) =
        "this needs `{name}`, which the class library lacks";

    /// An inner class's simple name stands for its outer class's type variables too (JLS 6.5.5.1).
    error "static-context" generic_inner_in_static_context(class) =
        "`{class}` is an inner class of a generic class, so a static context cannot use it by \
        this name";

    /// A simple name in an expression denotes a variable in scope (JLS 6.5.6.1).
    error "unknown-name" unknown_variable(name) =
        "there is no variable or field `{name}` here";

    /// A simple name of a type denotes one in scope (JLS 6.5.5.1).
    error "unknown-class" unknown_class(name) =
        "there is no class `{name}` here";

    /// The first part of a type's name is a package or a class (JLS 6.5.4).
    error "unknown-package" unknown_package_or_class(name) =
        "there is no package or class `{name}`";

    /// The first part of a name in an expression is a variable, a class or a package (JLS 6.5.2).
    error "unknown-name" unknown_variable_or_class(name) =
        "there is no variable or class `{name}` here";

    /// A qualified name denotes a class of its package (JLS 6.5.5.2).
    error "unknown-class" unknown_class_in_package(package, name) =
        "the package `{package}` has no class `{name}`";

    /// A qualified name denotes a member of its class (JLS 6.5.5.2).
    error "unknown-class" unknown_member_class(class, name) =
        "`{class}` has no member class `{name}`";

    /// A selection names a field of its target's type (JLS 15.11.1).
    error "unknown-member" unknown_field(ty, name) =
        "`{ty}` has no field `{name}`";

    /// A qualified call names a method of its target's type (JLS 15.12.1).
    error "unknown-method" unknown_method_of(ty, name) =
        "`{ty}` has no method `{name}`";

    /// An unqualified call names a method in scope (JLS 15.12.1).
    error "unknown-method" unknown_method(name) =
        "there is no method `{name}` here";

    /// An expression has no type, and no error says why. Mostly the class path lacks a class that a
    /// library mentions.
    error "missing-class" unknown_type() =
        "the type of this is unknown";
}
