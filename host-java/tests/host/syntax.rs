use crate::check;

#[test]
fn newer_syntax_names_its_level() {
    check(
        "class A {
            Runnable task = () -> {}; //~ error --source 8
        }",
    );
}

#[test]
fn contextual_words_stay_names() {
    check(
        "// source: 17
        class A {
            int record, sealed, permits, var, when;
            int f(int yield) { return (record + sealed - permits * var + when + yield)/*: int*/; }
        }",
    );
}

#[test]
fn angle_brackets_close_types_or_shift() {
    check(
        "// source: 8
        import java.util.*;
        class A {
            Object f(List<List<Long>> rows, int a, int b) { return rows.get(a >> b).get(a >>> b)/*: Long*/; }
            boolean g(int a, int b, int c) { return (a < b == b > c)/*: boolean*/; }
        }",
    );
}

#[test]
fn one_mistake_gives_one_error() {
    check(
        "class A {
            int f() { return 1 } //~ error `;`
            int g() { return 2; }
        }",
    );
}
