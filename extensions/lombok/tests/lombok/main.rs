//! The feature against the real Lombok, and in the commands and the editor.

mod editor;
mod oracle;

use ablej_classfile::Jdk;
use ablej_host::{Environment, Language, Source, Workspace};
use ablej_testing::{Project, jar, run};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::Arc;

fn libraries() -> Vec<PathBuf> {
    ["lombok", "slf4j-api", "guava"].map(jar).into()
}

/// A workspace at level 17 that names no feature, and has Lombok on its class path after `more`.
fn workspace(more: &[PathBuf]) -> Workspace {
    let mut class_path = Jdk::locate().unwrap().library(None).unwrap();
    more.iter().chain(&libraries()).for_each(|entry| class_path.add(entry).unwrap());
    let read = |path: &Path| {
        let text = std::fs::read_to_string(path).map_err(|cause| cause.to_string())?;
        Ok(Source { path: path.to_owned(), text })
    };

    let language = Language::at_level::<&str>(&ablej::COMPOSITION, &[], ablej::LEVELS, 17).unwrap();
    let environment = Environment::new(class_path, Box::new(read));
    Workspace::new(Arc::new(language), Arc::new(environment)).unwrap()
}

/// Compiles with the real Lombok, into the project's `classes`.
fn compile(project: &Project, sources: &[PathBuf]) {
    let mut javac = Command::new("javac");
    javac.args(["-J-XX:TieredStopAtLevel=1", "-nowarn", "-cp"]);
    javac.arg(std::env::join_paths(libraries()).unwrap());
    run(javac.arg("-d").arg(project.path("classes")).args(sources)).succeeded();
}

#[test]
fn errors() {
    ablej_testing::check_cases(&ablej::COMPOSITION, "tests/errors");
}

#[test]
fn lombok_and_an_extension_mix_in_one_file() {
    let source = r#"
        import lombok.*;
        @lombok.experimental.ExtensionMethod(java.util.Objects.class)
        public class Main {
            @Value @Builder static class Probe { double volts; String label; }
            public static void main(String[] words) {
                val probe = Probe.builder().volts(2).build();
                val z = complex(probe.getVolts(), 1) * 2;
                System.out.println(z + " " + probe.getLabel().requireNonNullElse("none"));
            }
        }"#;
    let mut project = Project::new(&ablej::COMPOSITION);
    project.class_path = libraries();
    let file = project.write("Main.java", source);
    let written =
        project.translate(&["--source", "17", "--features", "complex"], &[file]).succeeded();

    let translation = std::fs::read_to_string(project.path("java/Main.java")).unwrap();
    assert!(translation.contains("probe.getLabel().requireNonNullElse("), "{translation}");
    compile(&project, &Vec::from_iter(written.lines().map(PathBuf::from)));
    assert_eq!(project.java("Main").succeeded().trim(), "4.0+2.0i none");
}

#[test]
fn lombok_on_the_processor_path_alone_turns_the_feature_on() {
    let project = Project::new(&ablej::COMPOSITION);
    project.write("lombok.config", "lombok.fieldDefaults.defaultFinal = true");
    let file = project.write("A.java", "class A { int count = 0; void add() { count++; } }");
    let check = |processor: &str| {
        let path = jar(processor);
        let flags = ["--source", "8", "-processorpath", path.to_str().unwrap()];
        project.ablej(flags.into_iter().chain(["check", file.to_str().unwrap()]))
    };

    check("guava").succeeded();
    assert!(check("lombok").err.contains("`count` is final"));
}

#[test]
fn a_translation_keeps_the_settings_above_its_source_when_it_is_run() {
    let source = r#"
        public class Main {
            @lombok.Getter static final int theVolts = 2;
            public static void main(String[] words) { System.out.print(complex(volts(), 1)); }
        }"#;
    let project = Project::new(&ablej::COMPOSITION);
    project.write("shared/prefix.config", "lombok.accessors.prefix += the");
    project.write("lombok.config", "import shared/prefix.config");
    project.write("src/lombok.config", "lombok.accessors.fluent = true");
    let file = project.write("src/Main.java", source);

    let lombok = jar("lombok");
    let flags = ["--source", "17", "--features", "complex", "-cp", lombok.to_str().unwrap()];
    let ran = project.ablej(flags.into_iter().chain(["run", file.to_str().unwrap()]));
    assert_eq!(ran.succeeded(), "2.0+1.0i");
}

#[test]
fn without_lombok_its_settings_change_nothing() {
    let project = Project::new(&ablej::COMPOSITION);
    project.write("lombok.config", "lombok.fieldDefaults.defaultFinal = true");
    let file = project.write("A.java", "class A { int count; void add() { count++; } }");
    let check = |flags: &[&str]| {
        project.ablej([&["--source", "8"], flags, &["check", file.to_str().unwrap()]].concat())
    };

    check(&["--features", "lombok"]).succeeded();
    let with_lombok = check(&["-cp", jar("lombok").to_str().unwrap()]);
    assert!(with_lombok.err.contains("`count` is final"), "{}", with_lombok.err);
}

#[test]
fn settings_may_have_any_line_end() {
    for line_end in ["\n", "\r\n", "\r"] {
        let project = Project::new(&ablej::COMPOSITION);
        project.write("lombok.config", format!("# Fluent{line_end}lombok.accessors.fluent = true"));
        let file = project.write("A.java", "@lombok.Data class A { int size; int n = size(); }");

        let lombok = jar("lombok");
        let paths = [&lombok, &file].map(|path| path.to_str().unwrap());
        project.ablej(["--source", "8", "check", "-cp", paths[0], paths[1]]).succeeded();
    }
}
