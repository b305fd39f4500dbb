//! Tests of the rules of Java 21, as tiny annotated sources.
//! `ablej_testing::check_source` explains the marks.

/// Checks a source at a level. Only a composer has a parser, so this goes through `ablej`.
#[track_caller]
fn check(level: u32, source: &str) {
    ablej_testing::check_source(&ablej::COMPOSITION, &format!("// source: {level}\n{source}"));
}

#[test]
fn a_record_pattern_fits_its_record() {
    check(
        21,
        "record Box<T>(T content) { }
        record Point(int x, int y) { }
        class A {
            void f(Box<String> box, Object o) {
                if (box instanceof Box(var text)) { Object inferred = text/*: String*/; }
                if (box instanceof Box(Long n)) { } //~ error cannot be matched as a `Long`
                if (o instanceof Point(int x)) { } //~ error has 2 components, not 1
                if (o instanceof Point(int x, int x)) { } //~ error duplicate-variable
                if (o instanceof String(var s)) { } //~ error `String` is not a record
            }
        }",
    );
}

#[test]
fn an_earlier_label_must_not_match_everything_that_a_later_one_does() {
    check(
        21,
        "record Pair(Object left, Object right) { }
        class A {
            void f(Object o) {
                switch (o) {
                    case Number n when n.intValue() > 0 -> { }
                    case Long n -> { }
                    case CharSequence text -> { }
                    case String text -> { } //~ error this label can never match
                    case Pair(Number a, Object b) -> { }
                    case Pair(Object a, Long b) -> { }
                    case Pair(Long a, String b) -> { } //~ error this label can never match
                    default -> { }
                    case Thread thread -> { } //~ error this label can never match
                }
            }
        }",
    );
}

#[test]
fn a_missing_case_is_named_down_to_its_components() {
    check(
        21,
        "sealed interface Bit { }
        record Off() implements Bit { }
        record On() implements Bit { }
        record Two(Bit high, Bit low) { }
        class A {
            void f(Two two) {
                switch (two) { case Two(Off a, Bit b) -> { } case Two(On a, var b) -> { } }
                switch (two) { //~ error misses `Two(On _, On _)`
                    case Two(Off a, Bit b) -> { }
                    case Two(Bit a, Off b) -> { }
                }
            }
        }",
    );
}

#[test]
fn a_guard_follows_a_pattern_and_changes_nothing() {
    check(
        21,
        "class A {
            void f(Object o, int[] counts) {
                int late;
                switch (o) {
                    case Long n when counts[0]++ > 0 -> { }
                    case String s when false -> { } //~ error this guard is never true
                    case Short n when (late = n) > 0 -> { } //~ error a guard cannot assign
                    default -> { }
                }
            }
        }",
    );
}

#[test]
fn nothing_falls_through_to_a_pattern_with_variables() {
    check(
        21,
        "class A {
            void f(Object o) {
                switch (o) {
                    case String s: break;
                    case Long n: o.toString();
                    case Short n: break; //~ error nothing may fall through to it
                    default:
                }
            }
        }",
    );
}

#[test]
fn null_and_default_have_their_own_labels() {
    check(
        21,
        r#"class A {
            void f(String s) {
                switch (s) { case null, default -> { } }
                switch (s) { case "", null -> { } default -> { } } //~ error `null` stands alone
                switch (s) { case Object o -> { } default -> { } } //~ error has no `default`
            }
        }"#,
    );
}
