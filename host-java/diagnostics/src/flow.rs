//! Reachability, exceptions and definite assignment.

use ablej_vocabulary::catalogue;

catalogue! {
    /// A checked exception is caught or declared (JLS 11.2.3).
    error "uncaught-exception" uncaught_exception(exception) =
        "`{exception}` may be thrown here, and is neither caught nor declared";

    /// No earlier clause catches all that this one does (JLS 11.2.3).
    error "unreachable-catch" already_caught(exception) =
        "`{exception}` is already caught";

    /// A clause catches a checked exception only if the block can throw it (JLS 11.2.3).
    error "unreachable-catch" never_thrown(exception) =
        "nothing in this `try` throws `{exception}`";

    /// Some path leads to the end of an initializer (JLS 8.6, 8.7).
    error "initializer-incomplete" initializer_cannot_complete() =
        "an initializer must be able to complete normally";

    /// No path leads to the end of a body that has a result (JLS 8.4.7, 15.27.2).
    error "missing-return" missing_return(what, ty) =
        "{what} can end here without returning a value of type `{ty}`";

    /// A lambda, an inner class, a guard or a `try` uses only local variables that never change
    /// (JLS 4.12.4).
    error "not-final" not_effectively_final(name, user) =
        "`{name}` must be final or effectively final to be used in {user}";

    /// Some path leads to every statement (JLS 14.22).
    error "unreachable" unreachable_statement() =
        "this can never be reached";

    /// The block after an arrow in a `switch` expression cannot complete normally (JLS 15.28.1).
    error "missing-yield" rule_without_value() =
        "this case can end without giving a value; it needs a `yield` or a `throw`";

    /// The last statement of a `switch` expression cannot complete normally (JLS 15.28.1).
    error "missing-yield" switch_without_value() =
        "the `switch` expression can end here without giving a value; it needs a `yield` or a \
        `throw`";

    /// A loop whose condition is the constant `false` never runs its body (JLS 14.22).
    error "unreachable" unreachable_loop_body() =
        "this can never be reached, since the condition is false";

    /// A label is not used again inside its own statement (JLS 14.7).
    error "duplicate-label" duplicate_label(label) =
        "the label `{label}` is already in use";

    /// A `break` without a label leaves a loop or a `switch` statement (JLS 14.15).
    error "bad-jump" break_without_target() =
        "`break` is outside any loop or `switch` that it could leave";

    /// A `continue` repeats a loop (JLS 14.16).
    error "bad-jump" continue_without_target() =
        "`continue` is outside any loop that it could repeat";

    /// A jump names the label of a statement around it (JLS 14.15, 14.16).
    error "bad-jump" unknown_label(label) =
        "there is no label `{label}` that this could jump to";

    /// A `continue` names the label of a loop (JLS 14.16).
    error "bad-jump" continue_at_other_statement(label) =
        "`{label}` is not the label of a loop";

    /// A jump and its target are in one expression (JLS 14.15, 14.16).
    error "bad-jump" jump_out_of_expression(word) =
        "`{word}` cannot jump out of the expression that it is in";

    /// A blank final field is definitely assigned by its initializers or by each constructor (JLS
    /// 8.3.1.2).
    error "final-unassigned" final_field_unassigned(field, when) =
        "the final field `{field}` may not be assigned {when}";

    /// A variable is definitely assigned before it is read (JLS 16).
    error "unassigned" unassigned_variable(name) =
        "`{name}` may not have a value yet";

    /// Before Java 7, reading `this.x` did not need `x` to be definitely assigned.
    warning "newer-java" unassigned_through_this(field) =
        "`{field}` may not have a value yet, which a newer javac refuses";

    /// A final variable is assigned only where it is definitely unassigned (JLS 16).
    error "final-assigned" final_assigned(name, reason) =
        "`{name}` is final, {reason}";
}
