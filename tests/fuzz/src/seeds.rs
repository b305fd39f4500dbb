//! The first inputs of each target, made from the project's own tests.

use ablej_testing::{jdk25, run};
use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::process::Command;

/// The module of the seeds that have one.
pub(crate) const MODULE: &str = "m";

const STRINGS: [&str; 5] = [
    r"a \{n} b \{s.length() * 2}\{N}",
    r#"\{"in \{all[n]} out" + '}'} \\{ \u0041\t"#,
    r"\{switch (n) { case 1 -> s; default -> { yield 'c'; } }} \{/* } */ (Object) null}",
    "  one \\{n\n + 1} \\\n    two\\s\n  \\{s}  \r\n",
    "\t\\{\"\"\"\n in \\{n}\"\"\"} \\{n // }\n}",
];

/// Lombok's settings that its tests' files lack.
const MORE_SETTINGS: &str = "lombok.log.custom.declaration = a.Log a.Logs.of(TYPE)(NAME,TOPIC)
lombok.log.fieldIsStatic = false
lombok.fieldNameConstants.innerTypeName = Names
lombok.fieldNameConstants.uppercase = true
lombok.singular.auto = false
lombok.accessors.fluent = true
lombok.val.flagUsage = error
import lombok.config";

/// Inputs for the target of this name.
pub fn seeds(target: &str) -> Vec<Vec<u8>> {
    let programs = || {
        ["composer/tests/cases", "extensions", "samples"]
            .into_iter()
            .flat_map(|in_| files(in_, "java"))
    };

    let has = |file: &PathBuf, word: &str| String::from_utf8_lossy(&read(file)).contains(word);
    match target {
        "java_1_4" => {
            programs().filter(|file| !has(file, "// source:")).map(|file| code(&file)).collect()
        }
        "java_25" => programs().map(|file| code(&file)).collect(),
        "sql" => files("extensions/sql", "java").iter().map(|file| with_schema(file)).collect(),
        "workspace" => edit_series(),
        "rules" => rules_with_programs(),
        "interpolation" => STRINGS.map(|content| content.into()).to_vec(),
        "lombok_config" => {
            let tested = files("extensions/lombok", "config").into_iter().map(|file| read(&file));
            tested.chain([MORE_SETTINGS.into()]).collect()
        }
        "class_file" => class_files(files("composer/tests/cases/levels", "java")),
        "annotations" => class_files(files("tests/fuzz/inputs/Annotated.java", "java")),
        _ => containers(target),
    }
}

/// `folder` is in the repository, unless it is absolute.
fn files(folder: impl AsRef<Path>, suffix: &str) -> Vec<PathBuf> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..").join(folder);
    let all = walkdir::WalkDir::new(root)
        .sort_by_file_name()
        .into_iter()
        .flatten()
        .map(|entry| entry.into_path());
    all.filter(|path| path.extension().is_some_and(|found| found == suffix)).collect()
}

fn read(file: &Path) -> Vec<u8> {
    std::fs::read(file).expect("a readable file")
}

/// A program without its line comments, on which changes would be wasted.
fn code(file: &Path) -> Vec<u8> {
    let text = String::from_utf8_lossy(&read(file)).into_owned();
    let lines = text.lines().map(|line| line.split(" //").next().unwrap_or(line).trim());
    lines.filter(|line| !line.starts_with("//")).collect::<Vec<_>>().join("\n").into_bytes()
}

fn with_schema(program: &Path) -> Vec<u8> {
    let text = String::from_utf8_lossy(&code(program)).into_owned();
    let name = text.split_once("tables from \"").and_then(|(_, rest)| rest.split('"').next());
    let schema = name.and_then(|name| std::fs::read(program.with_file_name(name)).ok());
    [text.into_bytes(), schema.unwrap_or_default()].join(&0)
}

/// Each rule file, under the name that its target needs, with each program beside it.
fn rules_with_programs() -> Vec<Vec<u8>> {
    let mut seeds = Vec::new();
    for file in ["extensions", "samples"].into_iter().flat_map(|folder| files(folder, "ablej")) {
        let header = format!("extension {};", file.file_stem().unwrap_or_default().display());
        let rules = String::from_utf8_lossy(&code(&file)).into_owned();
        let rules = rules.replace(&header, &format!("extension {};", crate::rule_files::NAME));

        let folder = file.with_file_name("");
        let programs = ["java", "jext"].into_iter().flat_map(|suffix| files(&folder, suffix));
        seeds.extend(programs.map(|program| [rules.clone().into_bytes(), code(&program)].join(&0)));
    }
    seeds
}

/// All files, then one of them twice more. The fuzzer's changes to those are the edits.
fn edit_series() -> Vec<Vec<u8>> {
    let step = |(number, file): (u8, &PathBuf)| [vec![b'0' + number], read(file)].concat();
    let steps: Vec<Vec<u8>> =
        (0..).zip(&files("composer/tests/support/workspace", "java")).map(step).collect();
    steps
        .iter()
        .map(|again| [&steps[..], &[again.clone(), again.clone()]].concat().join(&0))
        .collect()
}

fn tool(name: &str, folder: &Path) -> Command {
    let mut command = Command::new(jdk25().join("bin").join(name));
    command.current_dir(folder);
    command
}

fn class_files(mut programs: Vec<PathBuf>) -> Vec<Vec<u8>> {
    let folder = tempfile::tempdir().expect("a temporary folder");
    programs.retain(|file| !file.to_string_lossy().contains("Errors"));
    run(tool("javac", folder.path())
        .args(["-nowarn", "-encoding", "UTF-8", "-d", "."])
        .args(programs))
    .succeeded();
    files(folder.path(), "class").iter().map(|file| read(file)).collect()
}

fn containers(target: &str) -> Vec<Vec<u8>> {
    let folder = tempfile::tempdir().expect("a temporary folder");
    let path = |name: &str| folder.path().join(name);
    let write =
        |name: &str, text: &str| std::fs::write(path(name), text).expect("a writable folder");
    write("A.java", "package p; public class A<T> { public T first; }");
    write(
        "module-info.java",
        &format!("module {MODULE} {{ requires transitive java.sql; exports p; }}"),
    );
    write("manifest", "Class-Path: other%20one.jar\n");
    run(tool("javac", folder.path()).args(["-d", "classes", "A.java", "module-info.java"]))
        .succeeded();
    if target == "module_image" {
        return vec![image(
            &read(&path("classes/p/A.class")),
            &read(&path("classes/module-info.class")),
        )];
    }

    let jar = |flags: &str| {
        run(tool("jar", folder.path())
            .args(["--create", "--file", "a.jar"])
            .args(flags.split(' ')))
        .succeeded();
        read(&path("a.jar"))
    };

    vec![
        jar("-C classes ."),
        jar("--no-compress --manifest manifest -C classes . --release 25 -C classes p"),
    ]
}

/// A module image with one class. The smallest that jlink writes has 25 MB, far too much to fuzz.
fn image(class: &[u8], module_info: &[u8]) -> Vec<u8> {
    let words =
        ["", MODULE, "p", "A", "class", "module-info", "packages", "/packages", "modules", "m/p"];
    let string = |word: &str| {
        words.iter().take_while(|known| **known != word).map(|known| known.len() + 1).sum::<usize>()
    };
    let modules_of_package = [0, string(MODULE) as u32].map(u32::to_le_bytes).concat();

    // A folder lists the offsets of its entries' locations, each of which takes 19 bytes.
    let listing = |entry: u32| (1 + 19 * entry).to_le_bytes();
    let entries = [
        (format!("/{MODULE}/p/A.class"), [MODULE, "p", "A", "class"], class),
        (format!("/{MODULE}/module-info.class"), [MODULE, "", "module-info", "class"], module_info),
        ("/packages/p".to_owned(), ["packages", "", "p", ""], &modules_of_package),
        ("/packages".to_owned(), ["", "", "/packages", ""], &listing(2)),
        ("/modules/m/p".to_owned(), ["modules", "", "m/p", ""], &listing(0)),
    ];

    const MULTIPLIER: u32 = 0x0100_0193;
    let hash = |name: &str| {
        name.bytes().fold(MULTIPLIER, |hash, byte| hash.wrapping_mul(MULTIPLIER) ^ u32::from(byte))
    };
    let places = |size: u32| {
        entries.each_ref().map(|(name, ..)| ((hash(name) & 0x7FFF_FFFF) % size) as usize)
    };
    let has_no_collision = |&size: &u32| HashSet::from(places(size)).len() == entries.len();
    let size = (1..).find(has_no_collision).expect("a size");
    let mut redirects = vec![0; size as usize];
    let mut offsets = vec![0; size as usize];
    let mut locations = vec![0];
    let mut resources = Vec::new();
    for ((_, parts, content), place) in entries.iter().zip(places(size)) {
        (redirects[place], offsets[place]) = (!(place as u32), locations.len() as u32);
        let attributes =
            (1..).zip(parts.map(string)).chain([(5, resources.len()), (7, content.len())]);
        locations.extend(
            attributes
                .flat_map(|(kind, value)| [kind << 3 | 1, (value >> 8) as u8, value as u8])
                .chain([0]),
        );

        resources.extend(*content);
    }

    let strings = words.join("\0") + "\0";
    let header = [0xCAFE_DADA, 1 << 16, 0, 5, size, locations.len() as u32, strings.len() as u32];
    let tables = header.into_iter().chain(redirects).chain(offsets).flat_map(u32::to_le_bytes);
    tables.chain(locations).chain(strings.into_bytes()).chain(resources).collect()
}
