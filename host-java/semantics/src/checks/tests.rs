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

#[test]
fn a_deep_class_answers_to_its_farthest_supertypes() {
    let link = |depth: usize| {
        format!(
            "class C{}<T> extends C{depth}<T> {{ public T get() {{ return held; }} }}",
            depth + 1
        )
    };
    let chain: String = (0..80).map(link).collect();
    check(&format!(
        "// source: 8
        class C0<T> {{ T held; public T get() {{ return null; }} void put(T it) {{ }} final void end() {{ }} }}
        {chain}
        class Good extends C80<String> {{ @Override void put(String it) {{ held = it.trim(); }} }}
        class Narrow extends C80<String> {{ String get() {{ return null; }} }} //~ error bad-override
        class Late extends C80<String> {{ void end() {{ }} }} //~ error that is final
        class Erased extends C80<String> {{ void put(Object it) {{ }} }} //~ error erasure-clash"
    ));
}
