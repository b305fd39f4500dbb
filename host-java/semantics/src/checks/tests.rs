use crate::testing::check;

#[test]
fn an_override_may_not_weaken_access() {
    check(r#"class A { String toString() { return ""; } } //~ error toString"#);
}

#[test]
fn a_concrete_class_implements_everything() {
    check("class A implements Runnable {} //~ error run");
}

#[test]
fn case_labels_differ() {
    check(
        "class A {
            void f(int n) { switch (n) { case 2:
                case 1 + 1: } } //~ error case
        }",
    );
}
