use crate::testing::check;

#[test]
fn a_forward_has_the_type_that_the_user_sees() {
    check(
        "// features: complex
        class A { Object f(complex z) { return (z * 2)/*: complex*/; } }",
    );
}

#[test]
fn an_error_in_a_forwarded_tree_is_at_the_users_line() {
    check(
        "// features: foreach
        class A { void f(String[] names) { for (String name : names) {
            int n = name; //~ error String
        } } }",
    );
}
