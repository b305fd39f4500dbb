//! The catalogue of what is reported while a file is scanned and parsed.

use ablej_vocabulary::catalogue;

catalogue! {
    /// The tokens do not follow the grammar. The parser, a grammar's action or a marker words the
    /// problem.
    error "syntax" syntax_error(problem) =
        "{problem}";

    /// A block lacks its end.
    error "syntax" unclosed_brace() =
        "this `{{` is never closed";

    /// A block ends that never started.
    error "syntax" unopened_brace() =
        "this `}}` closes no block";

    /// A block lacks its start, as the indentation shows.
    error "syntax" missing_open_brace(token) =
        "expected `{{` after `{token}`";

    /// A Unicode escape is incomplete (JLS 3.3).
    error "syntax" malformed_escape() =
        "`\\u` must be followed by four hexadecimal digits";

    /// A marker emits a terminal that its extension's fragment does not use.
    error "syntax" unknown_terminal(owner, terminal) =
        "the grammar of `{owner}` has no terminal \"{owner}::{terminal}\"";

    /// Offsets in a file must fit a span.
    error "limit" file_too_large(megabytes) =
        "this file is over {megabytes} MB, which is ablej's limit";

    /// The memory for one file is bounded.
    error "limit" too_many_tokens(most) =
        "this file has more than {most} tokens, which is ablej's limit";

    /// Brackets and markers nest only as deep as the stack allows.
    error "limit" nested_too_deeply(most) =
        "this is nested more than {most} levels deep, which is ablej's limit";

    /// The walks over a tree are recursive, so its height is bounded.
    error "limit" tree_too_tall(most) =
        "this code is nested or chained more than {most} levels deep, which is ablej's limit";

    /// A construct, named in the plural, is newer than Java 1.4.
    error "not-java-1.4" above_oldest_level(construct, needed: u32) =
        "{construct} are not Java 1.4: they need `--source {needed}`",
        needs_level(needed);

    /// A construct, named in the plural, is newer than the level in force.
    error "needs-level" above_later_level(construct, java, needed: u32) =
        "{construct} are not {java}: they need `--source {needed}`",
        needs_level(needed);

    /// The text has the syntax of an extension that is built in and not turned on.
    error "feature-off" feature_off(java, feature: &str) =
        "this is not {java}: it needs `--features {feature}`",
        needs_feature(feature);

    /// The markers of two extensions take one word.
    error "ambiguous-extension" contested_word(first, second, word) =
        "the extensions `{first}` and `{second}` both claim `{word}` here",
        help("turn one of them off");

    /// One extension's marker breaks up a phrase that is another extension's syntax.
    error "ambiguous-extension" contested_phrase(first, second) =
        "the extensions `{first}` and `{second}` clash here: this is `{second}`'s syntax, but \
         `{first}` takes a part of it",
        help("turn one of them off");

    /// An extension's code panicked, or broke a rule of the host. The mistake is its writer's.
    error "extension-defect" extension_defect(owner, problem) =
        "`{owner}` has a defect: {problem}";
}
