//! Classes, their members and their modifiers.

use ablej_vocabulary::catalogue;

catalogue! {
    /// Before Java 5 no interface is local, and an annotation interface never is (JLS 14.3).
    error "local-interface" declared_in_block(what) =
        "{what} cannot be declared in a block";

    /// A class cannot have the simple name of a class around it (JLS 8.1).
    error "duplicate-class" named_like_enclosing_class(name) =
        "`{name}` has the name of a class that encloses it";

    /// A local class cannot shadow another of the same method (JLS 6.4).
    error "duplicate-class" duplicate_local_class(name) =
        "the local class `{name}` is already declared";

    /// A class cannot depend on itself (JLS 8.1.4).
    error "cyclic-inheritance" cyclic_inheritance(class) =
        "`{class}` inherits from itself or from a class inside itself";

    /// A member `A.B` and a class `A$B` have one binary name (JLS 13.1).
    error "duplicate-class" same_binary_name(class, other) =
        "`{class}` would have the same class file as `{other}`";

    /// A supertype is no array, primitive or type variable (JLS 8.1.4).
    error "bad-supertype" supertype_not_a_class(ty) =
        "`{ty}` is not a class or an interface";

    /// A class's `extends` names a class (JLS 8.1.4).
    error "bad-supertype" extends_interface(ty) =
        "`{ty}` is an interface, so a class `implements` it";

    /// `implements`, and an interface's `extends`, name interfaces (JLS 8.1.5, 9.1.3).
    error "bad-supertype" implements_class(ty) =
        "`{ty}` is a class, and an interface is needed here";

    /// Only an enum's own constants extend it (JLS 8.1.4).
    error "final-superclass" extends_enum(ty) =
        "`{ty}` is an enum, so it cannot be extended";

    /// A final class has no subclasses (JLS 8.1.1.2).
    error "final-superclass" extends_final(ty) =
        "`{ty}` is final, so it cannot be extended";

    /// Java 1.4 knows neither `Enum` nor `Record`, and a newer javac reserves them.
    error "not-java-1.4" extends_newer_base_class(ty) =
        "`{ty}` is only for newer Java to extend";

    /// Only enums extend `Enum`, and only records `Record` (JLS 8.1.4).
    error "bad-supertype" extends_reserved_class(ty) =
        "`{ty}` cannot be extended directly";

    /// An interface is a direct supertype only once (JLS 8.1.5).
    error "bad-supertype" repeated_supertype(ty) =
        "`{ty}` is named twice";

    /// `Object` is the root of all classes (JLS 8.1.4).
    error "bad-supertype" supertype_of_object() =
        "`Object` has no supertypes";

    /// In Java 1.4 an inner class's only static members are constants (JLS 8.1.3).
    error "static-in-inner" static_in_inner_class(class, what) =
        "the inner class `{class}` cannot declare {what}";

    /// Before Java 16 an inner class's only static members are constants (JLS 8.1.3).
    error "static-in-inner" static_in_inner_class_below_16(class, what) =
        "the inner class `{class}` cannot declare {what}: that needs `--source 16`",
        needs_level(16);

    /// A class declares one field of each name (JLS 8.3).
    error "duplicate-field" duplicate_field(name, class) =
        "the field `{name}` is already declared in `{class}`";

    /// A class declares one member class of each name (JLS 8.5).
    error "duplicate-class" duplicate_member_class(name, class) =
        "the class `{name}` is already declared in `{class}`";

    /// A class declares one method or constructor of each signature (JLS 8.4.2).
    error "duplicate-method" duplicate_method(method, class) =
        "`{method}` is already declared in `{class}`";

    /// Two methods of a class cannot have one erasure (JLS 8.4.8.3).
    error "duplicate-method" duplicate_erasure(method, class) =
        "`{method}`, which has the same erasure, is already declared in `{class}`";

    /// A constructor cannot call itself, directly or through others (JLS 8.8.7).
    error "constructor-cycle" constructor_cycle(constructor) =
        "`{constructor}` calls itself through `this(...)`";

    /// Only an abstract class declares abstract methods (JLS 8.1.1.1).
    error "abstract-method" abstract_method_in_concrete_class(class, method) =
        "`{class}` is not abstract, and has the abstract method `{method}`";

    /// A class that is not abstract implements every method that it inherits (JLS 8.1.1.1).
    error "abstract-method" unimplemented_method(class, method) =
        "`{class}` is not abstract, and does not implement `{method}`";

    /// A declaration without a result type is a constructor, and has its class's name (JLS 8.8).
    error "missing-result-type" missing_result_type(name) =
        "the method `{name}` needs a result type";

    /// An interface has only fields, methods and classes (JLS 9.1.5).
    error "bad-interface-member" code_in_interface() =
        "an interface has no constructors and no initializers";

    /// Every field of an interface has an initializer (JLS 9.3.1).
    error "final-unassigned" interface_field_without_value(name) =
        "the field `{name}` of an interface needs a value";

    /// Before Java 8 an interface's methods are all abstract (JLS 9.4).
    error "method-body" body_in_interface(method) =
        "`{method}` is in an interface, so it cannot have a body";

    /// A native method has no body (JLS 8.4.7).
    error "method-body" body_of_native_method(method) =
        "`{method}` is native, so it cannot have a body";

    /// An abstract method has no body (JLS 8.4.7).
    error "method-body" body_of_abstract_method(method) =
        "`{method}` is abstract, so it cannot have a body";

    /// A default, static or private method of an interface has a body (JLS 9.4.3).
    error "method-body" interface_method_without_body(method) =
        "`{method}` needs a body";

    /// A method that is neither abstract nor native has a body (JLS 8.4.7).
    error "method-body" method_without_body(method) =
        "`{method}` needs a body, or the modifier `abstract`";

    /// Brackets after the parameters cannot go with `void` (JLS 8.4).
    error "method-body" array_of_void_result(method) =
        "`{method}` cannot return an array of `void`";

    /// A method's parameters fill at most 255 words (JVMS 4.3.3).
    error "limit" too_many_parameters() =
        "this has more parameters than a class file can hold";

    /// Each sort of declaration has its own list of modifiers (JLS 8.1.1, 8.3.1, 8.4.3).
    error "bad-modifier" modifier_not_allowed(what, word) =
        "{what} cannot be `{word}`";

    /// A modifier is written once (JLS 8.1.1).
    error "bad-modifier" repeated_modifier() =
        "a modifier is repeated";

    /// Some modifiers exclude each other (JLS 8.1.1, 8.3.1, 8.4.3).
    error "bad-modifier" conflicting_modifiers(what, one, other) =
        "{what} cannot be both `{one}` and `{other}`";

    /// An interface's method without a body is abstract (JLS 9.4).
    error "bad-modifier" abstract_strictfp() =
        "an abstract method cannot be `strictfp`";

    /// The overridden method is a bridge, which only Java 1.4's view of a class file shows.
    warning "newer-java" overrides_bridge(method) =
        "Java 1.4 can override `{method}`, but a newer javac refuses to";

    /// A method that takes another's place agrees with it in being static, in its result, its
    /// access and its exceptions, and the other is not final (JLS 8.4.8).
    error "bad-override" cannot_override(method, verb, other, reason) =
        "`{method}` cannot {verb} `{other}`: {reason}";

    /// Of two inherited methods with one signature, one's result must serve for the other (JLS
    /// 8.4.8.4).
    error "bad-override" inherited_results_differ(first, second) =
        "`{first}` and `{second}` are both inherited here, and their results differ";

    /// Two inherited methods that are one method in the translation must agree in their extensions'
    /// types too.
    error "bad-override" inherited_parameters_differ(first, second) =
        "`{first}` and `{second}` are both inherited here, and their parameters differ, but not \
         once they are translated";
}
