use crate::check;

#[test]
fn level_4_sees_the_library_erased() {
    check("class A { Object f(java.util.Map map) { return map.keySet()/*: Set*/; } }");
}

#[test]
fn class_files_give_signatures_and_varargs() {
    check(
        r#"// source: 8
        class A { Object f() { return java.util.Arrays.asList("a", "b").iterator()/*: Iterator<String>*/; } }"#,
    );
}

#[test]
fn a_cycle_of_supertypes_is_one_error() {
    check("class A extends A {} //~ error itself");
}
