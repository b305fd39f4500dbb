//! The catalogue of what this level reports.

use ablej_host::catalogue;
pub(crate) use ablej_host::diagnostics::duplicate_variable;

catalogue! {
    /// `@FunctionalInterface` stands on a functional interface (JLS 9.6.4.9).
    error "bad-annotation" not_a_functional_interface(class) =
        "`{class}` is not an interface with exactly one abstract method";

    /// An annotation on a type has the target `TYPE_USE` (JLS 9.6.4.1).
    error "bad-annotation" not_a_type_annotation(annotation) =
        "`@{annotation}` cannot stand on a type: its `@Target` does not allow it";

    /// A type annotation does not stand on a package, or on the class before a static one (JLS
    /// 9.7.4).
    error "bad-annotation" annotation_on_scope(annotation) =
        "`@{annotation}` would stand on a name that only says where a class is; put it before the \
        class's own name";

    /// A name in a package declaration, an import or an expression is no type context (JLS 4.11).
    error "bad-annotation" annotation_in_name(annotation) =
        "`@{annotation}` cannot stand inside this name";

    /// Repeated annotations stand for their container, which must be allowed there (JLS 9.7.5).
    error "bad-annotation" container_not_allowed_on_type(annotation) =
        "`@{annotation}` cannot be repeated here, since its container cannot stand here";

    /// Repeated annotations do not stand beside their container (JLS 9.7.5).
    error "bad-annotation" repeated_beside_container(annotation) =
        "`@{annotation}` cannot be repeated beside its container";

    /// A lambda's class inherits the protected methods of `Object` (JLS 8.4.8.3).
    error "bad-function" function_inherits_protected(method) =
        "a function cannot implement this interface: the protected method of `Object` would take \
        the place of `{method}`";

    /// A constructor has no result type that an annotation could stand on (JLS 8.8).
    error "bad-annotation" annotation_after_type_parameters(annotation) =
        "`@{annotation}` belongs before the type parameters";

    /// A class literal names a class, and is no type context (JLS 4.11).
    error "bad-annotation" annotation_in_class_literal(annotation) =
        "`@{annotation}` cannot stand in a class literal";

    /// Only a `@Repeatable` annotation stands twice on one type (JLS 9.7.5).
    error "bad-annotation" not_repeatable(annotation) =
        "`@{annotation}` is not repeatable";

    /// Only an instance method or an inner class's constructor has a receiver (JLS 8.4).
    error "bad-receiver" receiver_without_instance() =
        "there is no instance that a receiver parameter could stand for";

    /// A receiver parameter takes only annotations (JLS 8.4).
    error "bad-receiver" receiver_with_modifier() =
        "a receiver parameter takes annotations, and no other modifiers";

    /// `Interface.super` stands only before a method (JLS 15.11.2).
    error "no-superclass" field_through_interface() =
        "only a method can be reached through an interface's `super`";

    /// A receiver parameter has the type of the instance that it stands for (JLS 8.4).
    error "bad-receiver" receiver_of_other_type(ty) =
        "the receiver has the type `{ty}`";

    /// A constructor's receiver is named after the outer class (JLS 8.4).
    error "bad-receiver" receiver_of_other_name(name) =
        "the receiver is called `{name}.this`";

    /// A container holds the repeated annotations in `value` (JLS 9.6.3).
    error "bad-annotation" container_without_value() =
        "the container of a repeatable annotation needs a `value` that is an array of it";

    /// The compiler makes a container from `value` alone (JLS 9.6.3).
    error "bad-annotation" container_without_defaults() =
        "the container of a repeatable annotation needs defaults for its other elements";

    /// A container lasts as long as what it holds (JLS 9.6.3).
    error "bad-annotation" container_retained_less() =
        "the container of a repeatable annotation must be retained as long as the annotation";

    /// A container is seen wherever what it holds would be (JLS 9.6.3).
    error "bad-annotation" container_not_documented_or_inherited() =
        "the container of a repeatable annotation must be `@Documented` and `@Inherited` if the \
        annotation is";

    /// A container stands only where what it holds could (JLS 9.6.3).
    error "bad-annotation" container_with_more_targets() =
        "the container of a repeatable annotation cannot have more targets than the annotation";

    /// A class that inherits a default method beside another of its signature overrides both (JLS
    /// 8.4.8.4).
    error "bad-override" conflicting_defaults(class, first, second) =
        "`{class}` inherits both `{first}` and `{second}`",
        help("override the method here");

    /// A lambda or a method reference stands in an assignment, a call or a cast (JLS 15.13, 15.27).
    error "bad-function" function_without_target(what) =
        "{what} needs a place that says which interface it implements";

    /// The types of a function are accessible where it is implemented (JLS 15.27.3).
    error "inaccessible" inaccessible_function_type(class) =
        "this needs `{class}`, which cannot be used here";

    /// The body of a `void` lambda is a block or a statement expression (JLS 15.27.3).
    error "bad-function" void_lambda_with_expression() =
        "this lambda implements a `void` method, so its body must be a statement";

    /// A lambda or a method reference is congruent with its target's function type (JLS 15.13.2,
    /// 15.27.3). Inference words the reason.
    error "bad-function" incompatible_function(reason) =
        "{reason}";

    /// A lambda's written parameter types are those of the function type (JLS 15.27.3).
    error "bad-function" lambda_parameter_mismatch(target, wanted) =
        "as a `{target}`, this parameter must have the type `{wanted}`";

    /// The interface that a lambda's parameters select is a subtype of its target (JLS 18.5.3).
    error "bad-function" lambda_outside_target(interface, target) =
        "this lambda is a `{interface}`, which is no `{target}`";

    /// A lambda's parameters are all declared in one way (JLS 15.27.1).
    error "bad-function" mixed_lambda_parameters() =
        "all of a lambda's parameters have types, or all have `var`, or all have neither";

    /// A method reference implements a functional interface (JLS 15.13.2).
    error "bad-function" reference_to_other_type(target) =
        "a method reference needs a functional interface, and `{target}` is none";

    /// What stands before `::` is a reference or its type (JLS 15.13).
    error "bad-function" reference_through_primitive(ty) =
        "`{ty}` has no methods";

    /// `::new` follows a type (JLS 15.13).
    error "bad-function" constructor_of_value(ty) =
        "`{ty}` is the type of a value, and `::new` needs a class";

    /// `::new` follows a class or an array type that `new` could make (JLS 15.13).
    error "bad-function" not_instantiable(ty) =
        "`{ty}` cannot be made with `new`";

    /// A raw type before `::new` stands for `<>` (JLS 15.13).
    error "bad-function" raw_constructor_with_type_arguments(ty) =
        "`{ty}` is raw, so its constructor takes no type arguments";

    /// The parts of an intersection are classes and interfaces (JLS 15.16).
    error "bad-cast" intersection_of_other_type(ty) =
        "`{ty}` is not a class or an interface";

    /// The parts after the first are interfaces (JLS 15.16).
    error "bad-cast" class_later_in_intersection(ty) =
        "`{ty}` is not an interface, so it can only come first";

    /// The parts have different erasures (JLS 15.16).
    error "bad-cast" repeated_in_intersection(ty) =
        "`{ty}` is named twice";
}
