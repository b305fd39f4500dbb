//! Extensions that are made at run time, whose hooks carry data.

use ablej::COMPOSITION;
use ablej_host::{Analysis, Environment, Kind, Language, Output, Source, Type, Workspace, sort};
use std::sync::Arc;

/// A language in which the unknown name `answer` means this expression.
fn with_answer(text: &Arc<str>) -> Language {
    let text = text.clone();
    let plain = Language::new::<&str>(&COMPOSITION, &[]).unwrap();
    let loaded = plain.with_loaded("answers", move |registry| {
        let text = text.clone();
        registry.claim(Kind::Name.production(), move |cx, name| {
            let is_answer = cx.name(name) == "answer";
            is_answer.then(|| cx.expand_text(name, sort::EXPRESSION, &text).build())
        });
    });
    loaded.unwrap()
}

fn analyse(language: Language, text: &str) -> Analysis {
    let classes = ablej_classfile::Jdk::locate().unwrap().library(None).unwrap();
    let mut environment = Environment::new(classes, Box::new(|_| Err("no file".to_owned())));
    environment.output = Output::Tree;

    let mut workspace = Workspace::new(Arc::new(language), Arc::new(environment)).unwrap();
    workspace.set(Source { path: "A.java".into(), text: text.to_owned() });
    workspace.analyse()
}

fn translate(language: Language) -> String {
    analyse(language, "class A { int n = 2 * answer; }").translations.remove(0).text.unwrap()
}

#[test]
fn a_reloaded_extension_has_its_new_meaning_and_frees_the_old() {
    let old = Arc::from("40 + 2");
    assert_eq!(translate(with_answer(&old)), "class A { int n = 2 * (40 + 2); }");
    assert_eq!(Arc::strong_count(&old), 1);

    assert_eq!(translate(with_answer(&Arc::from("7"))), "class A { int n = 2 * 7; }");
}

#[test]
fn a_loaded_extension_stays_when_the_features_change() {
    let language = with_answer(&Arc::from("7")).with_features(&["foreach"]).unwrap();
    assert!(language.is_enabled("answers") && language.is_enabled("foreach"));
    assert_eq!(translate(language), "class A { int n = 2 * 7; }");
}

#[test]
fn two_extensions_that_unwrap_one_type_are_both_named() {
    let plain = Language::new(&COMPOSITION, &["autoboxing"]).unwrap();
    let both = plain.with_loaded("hashes", |registry| {
        registry.unwrapping(
            |cx, ty| (cx.types().unboxed(ty) == Some(Type::INT)).then_some(Type::INT),
            |cx, value| {
                let hash = cx.expand_text(value, sort::EXPRESSION, "$value.hashCode()");
                hash.with("value", value).build()
            },
        );
    });

    let text = "class A { int f(Integer boxed) { return boxed * 2; } }";
    let [error] = &analyse(both.unwrap(), text).diagnostics[..] else { panic!("one error") };
    assert_eq!(&text[error.span.range()], "boxed");
    assert!(error.message.contains("`autoboxing` and `hashes`"), "{}", error.message);
}
