//! Operators, conversions and the other expressions that are neither names nor calls.

use ablej_vocabulary::catalogue;

catalogue! {
    /// An array's `length` is a final field (JLS 10.7).
    error "final-assigned" assigns_array_length() =
        "the length of an array is final";

    /// The target of an assignment, `++` or `--` is a variable (JLS 15.26).
    error "not-a-variable" not_a_variable() =
        "only a variable, a field or an array element can be assigned";

    /// `++` and `--` take a number (JLS 15.14.2, 15.15.1).
    error "bad-operand" bad_increment(operator, ty) =
        "`{operator}{operator}` cannot be applied to `{ty}`";

    /// A value converts to the type that its place needs (JLS 5).
    error "type-mismatch" type_mismatch(wanted, found) =
        "expected `{wanted}`, found `{found}`";

    /// A `var` declaration has no dimensions (JLS 14.4).
    error "bad-var" brackets_after_var() =
        "a variable of type `var` takes no brackets";

    /// `var` stands only for the type of a local variable or of a lambda's parameter (JLS 14.4,
    /// 15.27.1).
    error "bad-var" misplaced_var() =
        "`var` cannot be used here";

    /// A class file's array types have at most 255 dimensions (JVMS 4.3.2).
    error "limit" too_many_dimensions() =
        "an array type has at most 255 dimensions";

    /// A call of a `void` method stands only as a statement (JLS 15.12.3).
    error "void-value" void_value() =
        "this call gives no value, since the method is `void`";

    /// A unary operator takes a number or a boolean (JLS 15.15).
    error "bad-operand" bad_operand(operator, ty) =
        "`{operator}` cannot be applied to `{ty}`";

    /// No form of the binary operator takes these two types (JLS 15.17 to 15.24).
    error "bad-operand" bad_operands(symbol, a, b) =
        "`{symbol}` cannot be applied to `{a}` and `{b}`";

    /// The operand of `instanceof` is a reference (JLS 15.20.2). `preview` ends the sentence at
    /// levels that have a preview of more.
    error "bad-operand" instance_test_of_primitive(ty, preview) =
        "`instanceof` needs an object, not `{ty}`{preview}";

    /// `instanceof` tests for a reference type (JLS 15.20.2). `preview` ends the sentence at levels
    /// that have a preview of more.
    error "bad-operand" instance_test_for_primitive(ty, preview) =
        "`instanceof` needs a class or an array type, not `{ty}`{preview}";

    /// `instanceof` needs types between which a cast is allowed (JLS 15.20.2).
    error "bad-cast" impossible_instance_test(from, to) =
        "a value of type `{from}` can never be an instance of `{to}`";

    /// `instanceof` needs a cast that can be checked at run time (JLS 15.20.2).
    error "not-reifiable" unchecked_instance_test(from, to) =
        "whether a `{from}` is a `{to}` cannot be tested, since that type is erased";

    /// The two results of a conditional give it one type (JLS 15.25).
    error "type-mismatch" results_without_common_type(a, b) =
        "the results of `?:` must have a common type, and `{a}` and `{b}` do not";

    /// A cast needs a conversion that a casting context allows (JLS 5.5).
    error "bad-cast" bad_cast(from, to) =
        "`{from}` cannot be cast to `{to}`";

    /// Bounds that mention each other may lead to ever larger types, so a cast's types are compared
    /// only so far.
    warning "not-checked" cast_not_checked() =
        "these types take too many steps to compare, so this is left for javac to check";

    /// A literal is well formed and within its type's range (JLS 3.10). The reader of literals
    /// words the problem.
    error "bad-literal" bad_literal(problem) =
        "{problem}";

    /// `C.this` and `C.super` stand inside `C` (JLS 15.8.4).
    error "no-enclosing-instance" not_an_enclosing_class(class) =
        "`{class}` does not enclose this code";

    /// `I.super` names a direct superinterface (JLS 15.12.1).
    error "bad-super" not_a_direct_superinterface(interface, class) =
        "`{interface}` is not a direct superinterface of `{class}`";

    /// `I.super` cannot skip another direct supertype that extends `I` (JLS 15.12.1).
    error "bad-super" bypassed_supertype(nearer, interface) =
        "this would bypass `{nearer}`, which extends `{interface}`";

    /// `super` alone does not stand in an interface (JLS 15.11.2).
    error "no-superclass" super_in_interface() =
        "an interface has no superclass";

    /// `super` does not stand in `Object` (JLS 8.8.7, 15.11.2).
    error "no-superclass" super_in_object() =
        "`Object` has no superclass";

    /// Braces initialise only an array (JLS 10.6).
    error "type-mismatch" initializer_of_other_type(ty) =
        "`{ty}` is not an array type, so braces cannot initialise it";

    /// Only an array has an index (JLS 15.10.3).
    error "not-an-array" not_an_array(ty) =
        "`{ty}` is not an array";
}
