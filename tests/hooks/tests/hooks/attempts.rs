//! `Cx::attempt` gives its answer and leaves no other trace.

use ablej_hook_tests::COMPOSITION;
use ablej_host::{Cx, Kind, Name, Node, Site, Source, Type};
use std::path::Path;

/// Asks about a class with these members, of which nothing is typed yet.
fn ask(features: &[&str], level: u32, members: &str, question: impl FnOnce(&Cx) + Send) {
    let mut workspace = ablej_testing::workspace(&COMPOSITION, features, level);
    workspace.set(Source { path: "A.java".into(), text: format!("class A {{ {members} }}") });
    workspace.ask(Path::new("A.java"), question).unwrap();
}

fn nodes(cx: &Cx, kind: Kind) -> Vec<Node> {
    cx.nodes_of(kind.production())
}

fn codes(cx: &Cx) -> Vec<&'static str> {
    cx.take_diagnostics().iter().map(|diagnostic| diagnostic.code).collect()
}

#[test]
fn an_error_is_dropped_and_found_again() {
    ask(&[], 4, "int n = missing;", |cx| {
        let name = nodes(cx, Kind::Name)[0];
        let inside = cx.attempt(|| (cx.type_of(name), cx.error_count()));
        assert_eq!(inside, (Type::UNKNOWN, 1));
        assert_eq!((cx.error_count(), codes(cx)), (0, vec![]));

        cx.type_of(name);
        assert_eq!(codes(cx), ["unknown-name"]);
    });
}

#[test]
fn what_was_known_before_stays() {
    ask(&[], 4, "int n = missing;", |cx| {
        let name = nodes(cx, Kind::Name)[0];
        cx.type_of(name);
        cx.attempt(|| cx.type_of(name));
        cx.type_of(name);
        assert_eq!((cx.error_count(), codes(cx)), (1, vec!["unknown-name"]));
    });
}

#[test]
fn a_lambda_can_be_tried_against_several_targets() {
    let members = "interface OfInt { Object f(int x); } interface OfText { Object f(String x); }
        OfInt chosen = x -> x + x;";
    ask(&[], 8, members, |cx| {
        let lambda = nodes(cx, Kind::Lambda)[0];
        let sum = nodes(cx, Kind::Binary)[0];
        let sum_as = |interface| {
            let target = cx.lookup_class(lambda, Name::new(interface)).unwrap();
            cx.attempt(|| {
                cx.give_target(lambda, target.into(), Site::Assignment);
                cx.type_of(lambda);
                cx.type_of(sum)
            })
        };

        assert_eq!(sum_as("OfInt"), Type::INT);
        assert_eq!(sum_as("OfText"), cx.string_type());
        assert!(cx.check().is_empty());
        assert_eq!(cx.type_of(sum), Type::INT);
    });
}

#[test]
fn an_inner_attempt_takes_back_only_its_own_conversions() {
    ask(&["autoboxing"], 4, "int a = 1, b = 2;", |cx| {
        let [first, second] = nodes(cx, Kind::Literal)[..] else { panic!() };
        let is_boxed = |literal| cx.converted(literal) != literal;
        let boxes = |literal| cx.coerce(literal, cx.object_type(), Site::Assignment);

        cx.attempt(|| {
            assert!(boxes(first));
            assert!(cx.attempt(|| boxes(second) && is_boxed(second)));
            assert!(is_boxed(first) && !is_boxed(second));
        });
        assert!(!is_boxed(first));
    });
}

#[test]
fn a_capture_is_forgotten() {
    let members = "void f(int n) { n++; Runnable task = () -> f(n); }";
    ask(&[], 8, members, |cx| {
        let captured = *nodes(cx, Kind::Name).last().unwrap();
        cx.attempt(|| cx.type_of(captured));
        assert_eq!(cx.check().len(), 1);
        assert_eq!(cx.error_count(), 1);
    });
}

#[test]
fn a_replacement_is_not_printed() {
    let text = "class A { int a = 1, b = 2; }";
    let mut workspace = ablej_testing::workspace(&COMPOSITION, &[], 4);
    workspace.set(Source { path: "A.java".into(), text: text.to_owned() });
    let printed = workspace.ask(Path::new("A.java"), |cx| {
        let [first, second] = nodes(cx, Kind::Literal)[..] else { panic!() };
        cx.check();
        cx.attempt(|| cx.replace(first, second));
        ablej_printing::Printer::new(cx, None).file()
    });
    assert_eq!(printed.unwrap(), text);
}
