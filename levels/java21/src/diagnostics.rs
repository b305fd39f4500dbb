//! The catalogue of what this level reports.

use ablej_host::catalogue;
pub(crate) use ablej_host::diagnostics::misplaced_var;

catalogue! {
    /// Patterns match references (JLS 14.11.1).
    error "bad-case" pattern_on_primitive() =
        "a `switch` on a primitive has no patterns";

    /// No earlier label matches all that this one does (JLS 14.11.1).
    error "unreachable-case" dominated_label() =
        "this label can never match";

    /// A `switch` has one label that matches everything (JLS 14.11.1).
    error "bad-case" default_beside_total_pattern() =
        "a `switch` with a pattern that matches every value has no `default`";

    /// The only labels with `null` are `case null` and `case null, default` (JLS 14.11.1).
    error "bad-case" misplaced_null_or_default() =
        "`null` stands alone or before `default`, and `default` only after `null`";

    /// One label does not mix its sorts (JLS 14.11.1).
    error "bad-case" constants_and_patterns() =
        "a label has either constants or patterns";

    /// A pattern's variables would have no values when another pattern matched (JLS 14.11.1).
    error "bad-case" variables_in_several_patterns() =
        "a label with several patterns cannot declare variables";

    /// `when` follows a pattern (JLS 14.11.1).
    error "bad-case" guard_on_constant() =
        "only a pattern can have a guard";

    /// A guard is not the constant `false` (JLS 14.11.1).
    error "bad-case" false_guard() =
        "this guard is never true";

    /// A guard changes only its own variables (JLS 14.11.1).
    error "bad-case" assignment_in_guard() =
        "a guard cannot assign a variable that is declared outside it";

    /// A pattern's variables have values only if that pattern matched (JLS 14.11.1).
    error "bad-case" fall_through_to_pattern() =
        "a pattern with variables cannot share its statements with another label, and nothing may \
        fall through to it";

    /// A record pattern names a record (JLS 14.30.1).
    error "bad-pattern" pattern_of_other_class(ty) =
        "`{ty}` is not a record, so a pattern cannot take it apart";

    /// A record pattern has a pattern for each component (JLS 14.30.1).
    error "bad-pattern" wrong_component_count(record, wanted, plural, given) =
        "`{record}` has {wanted} component{plural}, not {given}";

    /// A pattern needs a cast that is allowed and checked (JLS 14.30.3). `problem` ends the
    /// sentence, and may be empty.
    error "bad-pattern" inapplicable_pattern(from, to, problem) =
        "a value of type `{from}` cannot be matched as a `{to}`{problem}";
}
