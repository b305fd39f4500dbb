//! The catalogue of what is reported in rule files and at the uses of their rules.

use ablej_host::catalogue;

catalogue! {
    /// A rule file follows the grammar of rule files.
    error "syntax" expected(wanted, found) = "expected {wanted}, found {found}";

    /// Brackets pair up in a rule file as they do in Java.
    error "syntax" unclosed(bracket) = "this `{bracket}` is never closed";

    /// A rule file is small, so that reading it takes no time.
    error "limit" file_too_large(kilobytes) =
        "this rule file is over {kilobytes} KB, which is ablej's limit";

    /// A rule file has few declarations, and a rule few holes.
    error "limit" too_many(owner, limit, things) =
        "{owner} has at most {limit} {things}, which is ablej's limit";

    /// Rules that use each other could make one use grow exponentially.
    error "limit" expansion_too_large(rule, limit) =
        "`{rule}` makes this grow to over {limit} KB of Java, which is ablej's limit";

    /// A file is found by the name of its extension.
    error "bad-rule-file" misnamed_extension(declared, name) =
        "this file is `{name}.ablej`, so its extension must be `{name}` and not `{declared}`";

    /// What a file requires can be found.
    error "bad-rule-file" unknown_requirement(name) = "there is no feature `{name}` to require";

    /// Files do not require each other, or rewriting might not end.
    error "rule-order" circular_requirement(name) = "`{name}` requires this extension in turn";

    /// A file declares a type once, and a rule declares a hole once.
    error "bad-rule" declared_twice(name) = "`{name}` is already declared";

    /// Every `$name` in a pattern or a template is declared by the rule.
    error "bad-rule" unknown_hole(name) = "this rule has no hole `{name}`";

    /// The pattern says what fills each hole.
    error "bad-rule" hole_not_in_pattern(name) = "the pattern lacks the hole `{name}`";

    /// One piece of the user's text fills a hole.
    error "bad-rule" hole_twice_in_pattern(name) = "`{name}` stands twice in the pattern";

    /// The user's code is never copied.
    error "bad-rule" hole_twice_in_template(name) =
        "`{name}` stands more than once in the template, so it would be evaluated again",
        help("keep its value in a variable");

    /// A group repeats as often as its holes do.
    error "bad-rule" group_without_hole() = "this group has no hole with `...` to repeat it";

    /// The holes of one group have the same number of fillings.
    error "bad-rule" groups_mixed(first, second) =
        "`{first}` and `{second}` are in different groups of the pattern, so they cannot repeat \
         together";

    /// A group of a pattern gives each of its holes several fillings.
    error "bad-rule" single_hole_in_group(name) =
        "`{name}` stands in a group, so it must be declared with `...`";

    /// Some things a rule of a certain kind cannot have or be.
    error "bad-rule" not_allowed(what) = "{what}";

    /// A new operator says how tightly it binds.
    error "bad-rule" operator_without_binds() =
        "a new operator needs `binds`",
        help("write, say, `binds like +` before the pattern");

    /// A pattern is new syntax, or one of the forms of Java that a rule can give a meaning.
    error "bad-rule" unsupported_pattern() =
        "a pattern starts with a word or a symbol, or is an operator, an index, an assignment to \
         an index, a call or a field whose operands are holes";

    /// Java goes first, so such a pattern would never match.
    error "bad-rule" pattern_is_java() =
        "this pattern is valid Java, so it needs holes alone as its operands";

    /// A template uses only what its file requires.
    error "bad-rule" feature_not_required(feature) =
        "this needs `{feature}`, which this file does not require",
        help(format!("add `requires {feature};`"));

    /// A template uses only the rules above it, which is why rewriting ends.
    error "rule-order" rule_not_above(rule) =
        "a template can use only the rules above it, and `{rule}` is not one";

    /// A template uses only the rules of the files that its own requires.
    error "rule-order" rule_not_required(rule, feature) =
        "`{rule}` is a rule of `{feature}`, which this file does not require",
        help(format!("add `requires {feature};`"));

    /// A template does not end the user's method.
    error "bad-rule" return_in_template() = "a template cannot `return`; only its holes can";

    /// A type that a rule declares for others can be written down.
    error "bad-rule" unnameable_type(ty) =
        "`{ty}` cannot be the type of a hole, a result or a name";

    /// A jar's faulty rule is reported where it is used.
    error "faulty-rule" faulty_rule(rule, place, problem) =
        "the rule `{rule}` has a mistake at {place}: {problem}";

    /// Some rule of a use's form takes its holes.
    error "no-rule" no_rule_fits(lead, rule, hole, wanted, found) =
        "{lead}no rule fits: the nearest is `{rule}`, whose `{hole}` takes `{wanted}`, not {found}";

    /// One of the rules that take a use's holes is the most specific.
    error "ambiguous-rule" tie(first, second) =
        "the rules {first} and {second} fit this equally well";

    /// All rules of one operator bind alike.
    error "ambiguous-rule" precedence_conflict(first, second) =
        "the rules {first} and {second} give this operator different precedences";

    /// One file declares a type of each name.
    error "ambiguous-extension" type_in_two_files(name, first, second) =
        "the extensions `{first}` and `{second}` each declare a type `{name}`",
        help("turn one of them off");

    /// A type that a use gives is within its parameter's bound.
    error "bad-type-arguments" outside_bound(ty, bound, rule) =
        "`{rule}` needs a subtype of `{bound}` here, not `{ty}`";

    /// Only objects are type arguments.
    error "bad-type-arguments" primitive_type_argument(ty, rule) =
        "`{rule}` makes `{ty}` a type argument, which a primitive type cannot be";

    /// A rule file's type is an object only if a rule converts it to one.
    error "bad-type-arguments" type_is_no_object(ty) =
        "`{ty}` cannot be a type argument, since no rule converts it to `Object`";

    /// A rule file's type becomes text only by a `text` rule.
    error "no-rule" no_text_rule(ty) =
        "`{ty}` cannot be joined to a string, since it has no `text` rule";

    /// No jump leaves an expression, a lambda or a class.
    error "misplaced-return" return_in_hole(rule) = "`return` cannot leave this part of `{rule}`";

    /// Before Java 8, code in a class uses only the final variables around it.
    error "not-final" captured_not_final(name, rule) =
        "`{name}` must be final, since `{rule}` runs this code in a class of its own";
}
