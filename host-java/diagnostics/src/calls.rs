//! Calls of methods and constructors, and `new`.

use ablej_vocabulary::catalogue;

catalogue! {
    /// The chosen method is a bridge, which only Java 1.4's view of a class file shows.
    warning "newer-java" calls_bridge(method) =
        "Java 1.4 can call `{method}`, but a newer javac does not see it",
        help("cast the argument to its own type");

    /// The caller makes the array of variable arguments, so its element type is accessible (JLS
    /// 15.12.3).
    error "inaccessible" inaccessible_varargs_element(class) =
        "this call makes an array of `{class}`, which cannot be used here";

    /// A call through a type's name needs a static method (JLS 15.12.3).
    error "static-context" instance_method_through_type(method, ty) =
        "`{method}` is not static, so it needs an instance of `{ty}`";

    /// `super.m()` needs a method that has a body (JLS 15.12.3).
    error "abstract-call" abstract_call_through_super(method) =
        "`{method}` is abstract, so it cannot be called through `super`";

    /// Java 1.4 has no static methods of interfaces.
    error "not-java-1.4" static_interface_call_in_java_1_4(method) =
        "`{method}` is a static method of an interface, which Java 1.4 cannot call";

    /// An interface's static method is called through the interface's name (JLS 15.12.3).
    error "static-context" static_interface_call_through_value(method, interface) =
        "`{method}` is a static method of an interface, so it is called through `{interface}`";

    /// `I.super.m()` cannot skip an override in another direct supertype (JLS 15.12.3).
    error "bad-super" bypassed_override(method, overrider) =
        "`{method}` is overridden by `{overrider}`, which this call would bypass";

    /// `new` without brackets names a class (JLS 15.9.1).
    error "not-a-class" new_of_other_type(ty) =
        "`{ty}` is not a class, so `new` cannot make one";

    /// An enum's only instances are its constants (JLS 8.9).
    error "abstract-new" new_of_enum(ty) =
        "`{ty}` is an enum, so `new` cannot make one";

    /// `outer.new C()` makes an inner member class (JLS 15.9.1).
    error "not-inner" outer_instance_of_static_class(ty) =
        "`{ty}` is static, so it takes no enclosing instance";

    /// An anonymous class has no name by which it could be permitted (JLS 15.9.1).
    error "not-permitted" anonymous_subclass_of_sealed(ty) =
        "`{ty}` is sealed, so an anonymous class cannot extend it";

    /// An anonymous class that implements an interface calls `Object`'s constructor (JLS 15.9.3).
    error "wrong-arguments" arguments_for_interface(ty) =
        "`{ty}` is an interface, so it takes no arguments";

    /// `new` of an interface needs a class body (JLS 15.9.1).
    error "abstract-new" new_of_interface(ty) =
        "`{ty}` is an interface, so `new` cannot make one";

    /// `new` of an abstract class needs a class body (JLS 15.9.1).
    error "abstract-new" new_of_abstract_class(ty) =
        "`{ty}` is abstract, so `new` cannot make one";

    /// An anonymous class's inferred supertype is one that could be written (JLS 15.9.3).
    error "cannot-infer" undenotable_diamond(ty) =
        "`<>` here means `{ty}`, which an anonymous class cannot extend";

    /// An inner class is made where an instance of its outer class is at hand (JLS 15.9.2).
    error "no-enclosing-instance" no_enclosing_instance(inner, outer) =
        "`{inner}` needs an enclosing instance of `{outer}`, and there is none here";

    /// Static code cannot give a local class the variables that it may capture (JLS 15.9.2).
    error "static-context" local_class_in_static_context(class) =
        "the local class `{class}` cannot be made in this static context";

    /// A constructor has one `this(...)` or `super(...)`, at its top level (JLS 8.8.7).
    error "misplaced-constructor-call" misplaced_constructor_call(word, place) =
        "`{word}(...)` must be {place}";

    /// The compiler calls `Enum`'s constructor (JLS 8.9.2).
    error "misplaced-constructor-call" super_call_in_enum() =
        "an enum's constructor cannot call `super(...)`";

    /// `outer.super(...)` needs a superclass that is inner (JLS 8.8.7.1).
    error "not-inner" outer_instance_of_static_superclass(class) =
        "`{class}` is not an inner class, so it takes no enclosing instance";

    /// A constructor that calls no other calls `super()` (JLS 8.8.7, 8.8.9).
    error "no-super-constructor" no_super_constructor(class) =
        "`{class}` has no constructor without parameters that can be called here",
        help("start a constructor with a call of `super(...)`");

    /// A default constructor has no instance to give an inner superclass (JLS 8.8.7.1).
    error "no-enclosing-instance" static_class_extends_inner(class) =
        "`{class}` needs an enclosing instance, which a static class does not have";

    /// One of the applicable methods is the most specific (JLS 15.12.2.5).
    error "ambiguous-call" ambiguous_call(first, second) =
        "this call is ambiguous: both `{first}` and `{second}` fit";

    /// The only candidate does not apply to the arguments (JLS 15.12.2).
    error "wrong-arguments" wrong_arguments(name, given) =
        "`{name}` cannot be called with {given}";

    /// No candidate applies, and for just one of them the reason is known (JLS 15.12.2).
    error "wrong-arguments" wrong_arguments_because(method, given, reason) =
        "`{method}` cannot be called with {given}: {reason}";

    /// None of several candidates applies to the arguments (JLS 15.12.2).
    error "wrong-arguments" no_applicable_overload(name, given) =
        "no `{name}` can be called with {given}";

    /// A method or a constructor is called only where it is accessible (JLS 6.6).
    error "inaccessible" inaccessible_method(name, access, class) =
        "`{name}` is {access} in `{class}`, so it cannot be called here";
}
