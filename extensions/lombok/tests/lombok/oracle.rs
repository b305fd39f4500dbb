//! ablej sees in the sources under `programs` just the members that the real Lombok compiles.

use crate::{compile, workspace};
use ablej_host::{Class, Cx, Flags, Source, Type, Workspace};
use ablej_testing::Project;
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

fn show_variables(cx: &Cx, variables: &[Type]) -> Vec<String> {
    let show = |&it: &Type| format!("{} {}", cx.show(it), cx.show(cx.types().upper_bound(it)));
    variables.iter().map(show).collect()
}

fn describe(cx: &Cx, class: Class, lines: &mut BTreeSet<String>) {
    let owner = cx.qualified_name(class);
    let show_all = |types: &[Type]| Vec::from_iter(types.iter().map(|&ty| cx.show(ty)));
    let variables = show_variables(cx, cx.type_parameters(class));
    let supertypes = show_all(cx.direct_supertypes(class));
    lines.insert(format!("{} {owner} {variables:?} {supertypes:?}", cx.class_flags(class)));

    // Lombok's private helpers have a `$` first, and a lazy getter's field changes its type.
    let is_hidden = |name: &str, flags: Flags| {
        let is_helper = name.starts_with('$') || name.starts_with("lazy");
        name == "<clinit>" || (flags.has(Flags::PRIVATE) && is_helper)
    };
    for field in cx.declared_fields(class) {
        let name = cx.field_name(field);
        let flags = cx.field_flags(field);
        if !is_hidden(name.as_str(), flags) {
            let ty = cx.show(cx.field_type(field));
            let value = cx.field_constant(field).map(|constant| constant.to_java());
            lines.insert(format!("{owner}: {flags} {ty} {name} {value:?}"));
        }
    }

    let names = cx.declared_methods(class).map(|method| cx.method_name(method));
    for method in names.flat_map(|name| cx.declared_methods_named(class, name)) {
        let flags = cx.method_flags(method);
        if !is_hidden(cx.method_name(method).as_str(), flags) {
            let member = cx.member(cx.types().this_type(class), method);
            let variables = show_variables(cx, &cx.member_type_parameters(member));
            let result = cx.show(cx.signature(method).result);
            let throws = show_all(&cx.signature(method).throws);
            let head = cx.show_method(method);
            lines.insert(format!("{owner}: {flags} {variables:?} {result} {head} {throws:?}"));
        }
    }
    cx.declared_classes(class).for_each(|inner| describe(cx, inner, lines));
}

/// Each source declares one top-level class, in the unnamed package.
fn describe_all(mut workspace: Workspace, sources: &[PathBuf]) -> BTreeSet<String> {
    workspace.set(Source { path: "Asking.java".into(), text: "class Asking { }".to_owned() });
    let lines = workspace.ask(Path::new("Asking.java"), |cx| {
        let mut lines = BTreeSet::new();
        for source in sources {
            let name = source.file_stem().unwrap().to_str().unwrap();
            describe(cx, cx.class_named(name).unwrap(), &mut lines);
        }
        lines
    });
    lines.unwrap()
}

#[test]
fn the_members_are_those_that_lombok_generates() {
    let entries = walkdir::WalkDir::new("tests/programs").into_iter();
    let mut sources: Vec<PathBuf> = entries.map(|entry| entry.unwrap().into_path()).collect();
    sources.retain(|path| path.extension().is_some_and(|suffix| suffix == "java"));

    let project = Project::new(&ablej::COMPOSITION);
    compile(&project, &sources);
    let compiled = describe_all(workspace(&[project.path("classes")]), &sources);
    assert!(compiled.len() > 300, "{compiled:#?}");

    let mut written = workspace(&[]);
    written.load(&sources);
    let errors = written.analyse().diagnostics;
    let seen = describe_all(written, &sources);
    let missed = Vec::from_iter(compiled.difference(&seen));
    let imagined = Vec::from_iter(seen.difference(&compiled));
    assert!(missed.is_empty() && imagined.is_empty(), "missed {missed:#?}, imagined {imagined:#?}");
    assert!(errors.is_empty(), "{errors:#?}");
}
