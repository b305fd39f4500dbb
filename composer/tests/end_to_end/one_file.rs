//! `translate FILE`, which prints one file with its own copies of the runtime classes.

use crate::{project, project_with, repository, shell};
use ablej_testing::jar;
use std::fs;

/// The value of a sample's header, such as `// source: 17`.
fn header<'a>(text: &'a str, name: &str) -> Option<&'a str> {
    text.lines().find_map(|line| line.strip_prefix(&format!("// {name}: ")))
}

#[test]
fn every_sample_is_one_file_that_javac_compiles() {
    let mut project = project();
    let mut translations = Vec::new();
    let mut printed = Vec::new();
    for entry in repository("samples").read_dir().unwrap() {
        let sample = entry.unwrap().path();
        if sample.extension().is_none_or(|suffix| suffix != "java") {
            continue;
        }

        let text = fs::read_to_string(&sample).unwrap();
        let mut arguments = vec!["--features", header(&text, "features").unwrap()];
        arguments.extend(["--source", header(&text, "source").unwrap_or("1.4")]);
        arguments.extend(header(&text, "flags"));
        arguments.extend(["translate", sample.to_str().unwrap()]);
        let translation = project.ablej(arguments).succeeded();

        translations.push(project.write(sample.file_name().unwrap(), translation));
        project.class_path.extend(header(&text, "jars").map(jar));
        let lines = text.lines().filter_map(|line| Some(line.split_once("//=")?.1.trim()));
        let class = sample.file_stem().unwrap().to_str().unwrap().to_owned();
        printed.push((class, lines.map(str::to_owned).collect::<Vec<_>>()));
    }

    assert!(printed.iter().any(|(class, _)| class == "Impedance"), "the samples have moved");
    project.javac(translations).succeeded();
    for (class, expected) in printed {
        let output = project.java(&class).succeeded();
        assert_eq!(Vec::from_iter(output.lines().map(str::trim)), expected, "{class}");
    }
}

#[test]
fn only_code_that_names_an_extensions_type_needs_an_output_folder() {
    let project = project_with(&[
        ("Box.java", "class Box<T> { T held; static <U> U same(U value) { return value; } }"),
        ("Waves.java", "class Waves extends Box<complex> { static complex one() { return 1; } }"),
    ]);

    for (statement, is_shared) in [
        ("Box<complex> box = new Box<>(); box.held = Box.same(z);", false),
        ("java.util.function.UnaryOperator<complex> same = Box::same;", false),
        ("z = Waves.one();", true),
        ("z = new Waves().held;", true),
        ("java.util.function.Supplier<complex> one = Waves::one;", true),
    ] {
        project.write("Main.java", format!("class Main {{ void f(complex z) {{ {statement} }} }}"));
        let ran = shell(&project, "ablej --source 17 --features complex translate Main.java");
        assert_eq!(ran.status, i32::from(is_shared), "{statement}: {}", ran.err);
        assert_eq!(ran.err.contains("needs-output-folder"), is_shared, "{statement}: {}", ran.err);
    }
}
