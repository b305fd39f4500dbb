//! The feature's rules, from source and from class files, and its part in the commands and the
//! editor.

mod editor;

use ablej_testing::Project;
use std::path::PathBuf;

/// Each of JSpecify's annotations as a path and a source.
fn annotations() -> [(String, String); 2] {
    let type_use = "@java.lang.annotation.Target(java.lang.annotation.ElementType.TYPE_USE)";
    [("Nullable", type_use), ("NullMarked", "")].map(|(name, target)| {
        let text =
            format!("package org.jspecify.annotations; {target} public @interface {name} {{ }}");
        (format!("org/jspecify/annotations/{name}.java"), text)
    })
}

/// The lines of the warnings that `check` gives, each with its text.
fn warnings(project: &Project, flags: &[&str], files: &[PathBuf]) -> Vec<(usize, String)> {
    let start = ["check", "--source", "17", "--message-format", "json"];
    let paths = files.iter().map(|file| file.to_str().unwrap());
    let ran = project.ablej(start.iter().chain(flags).copied().chain(paths));
    assert_eq!(ran.status, 0, "{}{}", ran.out, ran.err);
    ran.messages().into_iter().map(|message| (message.line, message.text)).collect()
}

#[test]
fn cases() {
    ablej_testing::check_cases(&ablej::COMPOSITION, "tests/cases");
}

#[test]
fn a_library_means_the_same_as_source_and_as_class_files() {
    let library = "package lib;
        import org.jspecify.annotations.*;
        public interface Shelf<T extends @Nullable Object> {
            T first();
            @Nullable String[] labels();
            String @Nullable [] notes();
            void any(Shelf<?> other);
            void full(Shelf<? extends Object> other);
            <S> void strict(S item);
            interface Open extends Shelf<@Nullable String> { }
            record Tag(String name, @Nullable String colour) { }
        }";
    let client = "@org.jspecify.annotations.NullMarked class Client { void f(lib.Shelf.Open open) {
        open.first().length();
        open.labels()[0].length();
        open.notes()[0].length();
        open.full(open);
        open.strict(null);
        new lib.Shelf.Tag(null, null);
        new lib.Shelf.Tag(\"\", null).colour().length();
        open.any(open);
        new lib.Shelf.Tag(\"\", null).equals(null);
    } }";

    let project = Project::new(&ablej::COMPOSITION);
    let mut sources = Vec::from(annotations().map(|(path, text)| project.write(path, text)));
    let marking = "@org.jspecify.annotations.NullMarked package lib;";
    sources.push(project.write("lib/package-info.java", marking));
    sources.push(project.write("lib/Shelf.java", library));
    let client = project.write("client/Client.java", client);
    let compiled = project.path("compiled");
    project.javac([&["-d".into(), compiled.clone()], &sources[..]].concat()).succeeded();

    sources.push(client.clone());
    let from_source = warnings(&project, &["--features", "nullness"], &sources);
    let flags = ["--features", "nullness", "-cp", compiled.to_str().unwrap()];
    assert_eq!(warnings(&project, &flags, &[client]), from_source);
    assert_eq!(Vec::from_iter(from_source.iter().map(|(line, _)| *line)), [2, 3, 4, 5, 6, 7, 8]);
}

#[test]
fn it_is_on_only_when_named() {
    let project = Project::new(&ablej::COMPOSITION);
    let text = "@interface NullMarked { } @NullMarked class A { String f() { return null; } }";
    let files = [project.write("A.java", text)];

    assert_eq!(warnings(&project, &["--all-features"], &files), []);
    assert_eq!(warnings(&project, &["--features", "nullness"], &files).len(), 1);
}
