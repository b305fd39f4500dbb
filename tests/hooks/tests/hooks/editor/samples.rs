//! nullsafe and the sample extension have no editor code, and get hover, definition and completion
//! from their forwards.

use super::{Fixture, fixture};

fn using(feature: &str, code: &str) -> Fixture {
    let members = "/** Its name. */ String name(int width) { return null; } A next;";
    fixture(
        &format!("8 {feature}"),
        &format!(
            "import java.math.*;\nclass A {{ {members}\nvoid f(A a, BigInteger big) {{\n{code}\n}} }}"
        ),
    )
}

#[test]
fn they_have_no_editor_code() {
    let folders = ["../../samples/extensions", "../../extensions/nullsafe"];
    let entries = folders.into_iter().flat_map(walkdir::WalkDir::new).map(Result::unwrap);
    let sources =
        entries.filter(|entry| entry.path().extension().is_some_and(|suffix| suffix == "rs"));
    let code: String =
        sources.map(|entry| std::fs::read_to_string(entry.path()).unwrap()).collect();
    assert!(
        code.contains("registry.forward")
            && !code.contains("assistant")
            && !code.contains("editor::")
    );
}

#[test]
fn nullsafe() {
    let using = |code| using("nullsafe", code);
    assert_eq!(
        using("String s = a.next?.‸name(1);").hover(),
        "String A.name(int width) | Its name."
    );
    assert_eq!(using("A o = a.next ‸?: a;").hover(), "A");
    assert_eq!(using("a.next?.‸name(1);").definition(), "String «name»");
    assert_eq!(using("int size = 1; String s = a?.name(‸size);").definition(), "int «size»");
    assert_eq!(
        using("String s = a?.‸name(1) ?: a.next?.name(2);").references(),
        "String «name», a?.«name», a.next?.«name»"
    );
    using("String s = a.next?.‸").offers(&["name: String name(int)"]);
    assert_eq!(using("A o = a.next?.‸next.next;").definition(), "A «next»");
    assert_eq!(using("A o = ‸a?.next;").references(), "f(A «a», = «a»");
    using("String s = a?.next.‸").offers(&["name: String name(int)"]);
    using("a?.name(1)?.len‸").offers(&["length"]);
    using("Object o = a.next ?: bi‸").offers(&["big: BigInteger"]);
}

#[test]
fn tour() {
    let using = |code| using("tour", code);
    assert_eq!(using("double d = 2 ‸** 3;").hover(), "double");
    assert_eq!(using("try { } catch (Error e) if (‸e is null) { }").hover(), "Error e");
    assert_eq!(using("just! { just!(a).‸name(1); }").definition(), "String «name»");
    using("try { } catch (Error e) if (e.‸) { }").offers(&["getMessage"]);
    using("Object o = just!(a).‸").offers(&["next: A"]);
    assert_eq!(
        fixture("4 tour", "interface Tag; class A { ‸Tag t; }").definition(),
        "interface «Tag»"
    );
    assert_eq!(
        fixture("4 tour", "class A { int f(!int n) { return ‸n; } }").definition(),
        "f(!int «n»"
    );
    assert_eq!(
        fixture(
            "4 tour",
            "class A { @!secret String key() { return null; } Object o = (String) ‸key(); }"
        )
        .hover(),
        "String A.key() | secret"
    );
}
