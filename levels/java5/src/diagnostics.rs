//! The catalogue of what this level reports.

use ablej_host::catalogue;

catalogue! {
    /// An annotation names an annotation interface (JLS 9.7.1).
    error "bad-annotation" not_an_annotation(ty) =
        "`{ty}` is not an annotation interface";

    /// A method with `@Override` overrides or implements another (JLS 9.6.4.4).
    error "bad-override" overrides_nothing(method) =
        "`{method}` is marked `@Override`, but overrides nothing";

    /// A package is annotated in one file (JLS 7.4.1).
    error "bad-annotation" annotated_package_in_other_file(annotation) =
        "`@{annotation}` on a package belongs in `package-info.java`";

    /// An annotation stands where its `@Target` allows (JLS 9.6.4.1).
    error "bad-annotation" annotation_not_applicable(annotation) =
        "`@{annotation}` cannot stand here: its `@Target` does not allow it";

    /// Only a `@Repeatable` annotation stands twice in one place (JLS 9.7.5).
    error "bad-annotation" not_repeatable(annotation) =
        "`@{annotation}` is not repeatable";

    /// Repeated annotations are stored in their container, which must be allowed there (JLS 9.7.5).
    error "bad-annotation" container_not_applicable(annotation) =
        "`@{annotation}` cannot be repeated here, since its container cannot stand here";

    /// Repeated annotations would make a second container (JLS 9.7.5).
    error "bad-annotation" repeated_beside_container(annotation) =
        "`@{annotation}` cannot be repeated beside its container";

    /// Two methods with one erasure are one method at run time (JLS 8.4.8.3).
    error "erasure-clash" erasure_clash(first, second) =
        "`{first}` and `{second}` have the same erasure, yet neither overrides the other";

    /// A class inherits no two concrete methods with one signature (JLS 8.4.8.4).
    error "erasure-clash" inherited_twins(a, b) =
        "`{a}` and `{b}` are both inherited here, with the same parameters";

    /// A variable arity parameter comes last (JLS 8.4.1).
    error "bad-varargs" varargs_not_last() =
        "only the last parameter can take any number of arguments";

    /// A variable arity parameter's dimensions stand in its type (JLS 8.4.1).
    error "bad-varargs" brackets_after_varargs() =
        "a parameter with `...` takes no brackets after its name";

    /// A declaration's type parameters have different names (JLS 6.4).
    error "duplicate-class" duplicate_type_parameter(name) =
        "the type parameter `{name}` is already declared";

    /// A type variable does not depend on itself (JLS 8.1.2).
    error "cyclic-inheritance" cyclic_bound(name) =
        "`{name}` is its own bound";

    /// A type variable is the only bound (JLS 4.4).
    error "bad-bound" bound_after_variable(ty) =
        "`{ty}` cannot follow a type variable";

    /// The bounds after the first are interfaces (JLS 4.4).
    error "bad-bound" class_as_later_bound(ty) =
        "`{ty}` is not an interface, so it can only be the first bound";

    /// The bounds have different erasures (JLS 4.4).
    error "bad-bound" repeated_bound(ty) =
        "`{ty}` is named twice";

    /// A bound is no array or primitive (JLS 4.4).
    error "bad-bound" bound_of_other_type(ty) =
        "`{ty}` is not a class, an interface or a type variable";

    /// Some class must be able to extend all of a variable's bounds (JLS 4.9).
    error "bad-bound" bounds_disagree(a, b, reason) =
        "`{a}` and `{b}` {reason}, so no class has both";

    /// An anonymous class needs a superclass that could be written (JLS 15.9.1).
    error "bad-type-arguments" outer_type_without_name(ty) =
        "an anonymous class cannot extend a class inside `{ty}`, since that type cannot be written";

    /// A generic inner class of a parameterized type has type arguments too (JLS 4.8).
    error "bad-type-arguments" raw_inner_of_parameterized(class) =
        "`{class}` needs type arguments, since the instance around it has them";

    /// Two methods that type arguments give one signature have related results (JLS 8.4.8.4).
    error "bad-override" merged_results_differ(a, b) =
        "`{a}` and `{b}` have the same parameters here, and their results differ";

    /// One file annotates a package (JLS 7.4.1).
    error "bad-annotation" package_annotated_twice(package) =
        "another `package-info.java` already annotates the package `{package}`";

    /// Nothing is below two parameterizations of one class (JLS 8.1.5).
    error "bad-supertype" two_parameterizations(first, second) =
        "this would be both a `{first}` and a `{second}`";

    /// `values` and `valueOf` are declared implicitly (JLS 8.9.3).
    error "duplicate-method" redeclared_enum_method(name) =
        "every enum has `{name}` already";

    /// A `catch` could not tell the forms of a generic exception apart (JLS 8.1.2).
    error "bad-supertype" generic_exception() =
        "a generic class, or an inner class of one, cannot extend `Throwable`";

    /// An annotation has one value for each element (JLS 9.7.1).
    error "bad-annotation" element_given_twice(name) =
        "`{name}` is given twice";

    /// An annotation gives values to its interface's elements (JLS 9.7.1).
    error "unknown-member" unknown_element(annotation, name) =
        "`@{annotation}` has no element `{name}`";

    /// `@Target` lists each place once (JLS 9.6.4.1).
    error "bad-annotation" repeated_target() =
        "this target is named twice";

    /// An element without a default is given a value (JLS 9.7.1).
    error "bad-annotation" missing_element(annotation, element) =
        "`@{annotation}` needs a value for `{element}`";

    /// An element's value is commensurate with its type (JLS 9.7.1).
    error "bad-annotation" bad_element_value(ty, wanted) =
        "the value of an element of type `{ty}` must be {wanted}";

    /// `default` follows only an element of an annotation interface (JLS 9.6.2).
    error "bad-annotation" default_of_method() =
        "only an element of an annotation has a default value";

    /// An element is declared as a method without parameters (JLS 9.6.1).
    error "bad-annotation" element_with_parameters(name) =
        "the element `{name}` takes no parameters";

    /// An element is not generic (JLS 9.6.1).
    error "bad-annotation" generic_element(name) =
        "the element `{name}` has no type parameters";

    /// An element declares no exceptions (JLS 9.6.1).
    error "bad-annotation" element_throws(name) =
        "the element `{name}` has no `throws` clause";

    /// An element's values can be stored in a class file (JLS 9.6.1).
    error "bad-annotation" bad_element_type(name) =
        "the element `{name}` must be a primitive, a string, a class, an enum, an annotation or \
        an array of those";

    /// An element overrides no method of `Object` or `Annotation` (JLS 9.6.1).
    error "bad-annotation" reserved_element_name(name) =
        "the element `{name}` cannot have the name of a method that every annotation has";

    /// An annotation interface does not contain itself, directly or through others (JLS 9.6.1).
    error "bad-annotation" cyclic_element(name) =
        "the element `{name}` cannot hold its own annotation";

    /// A `catch` needs a class that is known at run time (JLS 14.20).
    error "not-reifiable" caught_type_variable(variable) =
        "the type variable `{variable}` cannot be caught";

    /// A type argument is a reference type or a wildcard (JLS 4.5.1).
    error "bad-type-arguments" primitive_type_argument(ty) =
        "`{ty}` is not an object, so it cannot be a type argument";

    /// Only a generic class takes type arguments (JLS 4.5).
    error "bad-type-arguments" not_generic(ty) =
        "`{ty}` is not generic, so it takes no type arguments";

    /// `<>` is inferred from a constructor's arguments (JLS 15.9).
    error "bad-type-arguments" misplaced_diamond() =
        "`<>` can only follow the class of a `new`";

    /// A constructor's type arguments are inferred together with its class's (JLS 15.9).
    error "bad-type-arguments" diamond_with_type_arguments() =
        "`<>` cannot go with a constructor's own type arguments";

    /// A class takes one type argument for each type parameter (JLS 4.5).
    error "bad-type-arguments" wrong_type_argument_count(class, wanted, plural, given) =
        "`{class}` takes {wanted} type argument{plural}, not {given}";

    /// A type is raw in all of its parts or in none (JLS 4.8).
    error "bad-type-arguments" parameterized_member_of_raw(class) =
        "`{class}` cannot have type arguments, since the class around it is raw";

    /// An instance has actual types as its arguments (JLS 8.1.4, 15.9).
    error "bad-type-arguments" wildcard_in_instantiation() =
        "a class that is made or extended cannot have a wildcard as its argument";

    /// A type argument is within its parameter's bounds (JLS 4.5).
    error "bad-type-arguments" argument_out_of_bounds(argument, parameter, bound) =
        "`{argument}` is not within the bound of `{parameter}`, which is `{bound}`";

    /// An array checks its elements at run time, so their type is reifiable (JLS 15.10.1).
    error "not-reifiable" generic_array(element) =
        "an array of `{element}` cannot be made, since that type is erased";

    /// A class literal names a class that is known at run time (JLS 15.8.2).
    error "not-reifiable" class_literal_of_variable(variable) =
        "the type variable `{variable}` has no class literal";

    /// An enhanced `for` loops over an array or an `Iterable` (JLS 14.14.2).
    error "not-iterable" not_iterable(wanted, found) =
        "expected an array or `{wanted}` to loop over, found `{found}`";

    /// Each element is assigned to the loop's variable (JLS 14.14.2).
    error "type-mismatch" element_mismatch(element, ty) =
        "each element is of type `{element}`, which does not convert to `{ty}`";
}
