//! What an extension's writer does: scaffold, build, follow the guide, and make mistakes.

use crate::{ablej, project, repository};
use ablej_testing::{Project, Ran, run};
use std::fs;
use std::path::Path;
use std::process::Command;

/// Makes Cargo's builds below the project share compiled libraries with the workspace.
pub fn share_builds(project: &Project) {
    let build_folder = Path::new(env!("CARGO_TARGET_TMPDIR")).parent().unwrap();
    let settings = format!(
        "build.build-dir = {build_folder:?}\nnet.offline = true\n\
         profile.dev.package.lalrpop.opt-level = 2"
    );
    project.write(".cargo/config.toml", settings);
}

fn cargo(folder: &Path, arguments: &[&str]) -> Ran {
    let mut command = Command::new(env!("CARGO"));
    command.current_dir(folder).env("CARGO_TARGET_DIR", folder.join("target"));
    run(command.arg("--offline").args(arguments))
}

#[test]
fn a_scaffolded_extension_builds_and_grows_into_the_guides() {
    let project = project();
    let folder = project.path("shop");
    run(ablej().current_dir(project.path("")).args(["new-extension", "shop"])).succeeded();
    share_builds(&project);
    let program = project.write(
        "Twice.java",
        "public class Twice { public static void main(String[] words) { for (String word : words) shop for (2) System.out.print(word); } }",
    );
    let arguments = [
        "run",
        "-q",
        "--",
        "--features",
        "shop,foreach",
        "run",
        program.to_str().unwrap(),
        "--",
        "a",
        "b",
    ];
    assert_eq!(cargo(&folder, &arguments).succeeded(), "aabb");
    assert!(cargo(&folder, &["test", "--test", "cases"]).succeeded().contains("2 passed"));

    let guide = fs::read_to_string(repository("docs/extending.md")).unwrap();
    let files: Vec<_> = guide
        .split("```")
        .skip(1)
        .step_by(2)
        .filter_map(|block| block.split_once('\n')?.1.strip_prefix("// ")?.split_once('\n'))
        .collect();
    assert_eq!(files.len(), guide.matches("```rust").count() + guide.matches("```java").count());
    for (path, text) in files {
        fs::write(folder.join(path), text).unwrap();
    }
    assert!(cargo(&folder, &["test", "--test", "cases"]).succeeded().contains("2 passed"));

    // Foreach's fragment has a `ForeachLoop`, and Java's grammar a `Label`.
    let same_names = "// extends Around with ForeachLoop<Last>\n\
        ForeachLoop<Last>: Node = <l:@L> \"shop::repeat\" \"for\" <count:Label> <body:Last> <r:@R> =>\n\
            tree.node(&ablej_shop::repeat::REPEAT, l, r, [count, body]);\n\
        Label: Node = Condition;";
    fs::write(folder.join("src/grammar.lalrpop"), same_names).unwrap();
    assert!(cargo(&folder, &["test", "--test", "cases"]).succeeded().contains("2 passed"));

    // For the second, LALRPOP first reports conflicts that are none.
    let conflicts = [
        (
            "// extends Statement with Block\nBlock: Node = \"shop::repeat\" <Statement>;",
            r#"after `"if" Condition "shop::repeat" SimpleStatement`, a parser that sees "else""#,
        ),
        (
            "// extends Statement with Either\n\
             Either: Node = { \"shop::repeat\" <Expression> \";\", \"shop::repeat\" <Type> \";\" };",
            r#"`"shop::repeat" DottedName ";"` can be read in two ways"#,
        ),
    ];
    for (fragment, example) in conflicts {
        fs::write(folder.join("src/grammar.lalrpop"), fragment).unwrap();
        let message = cargo(&folder, &["build", "-q"]).err;
        let blame = "the grammar of `shop` is malformed or conflicts with Java's";
        assert!(message.contains(blame) && message.contains(example), "{message}");
        assert!(message.lines().count() < 8, "{message}");
    }

    fs::write(
        folder.join("src/grammar.lalrpop"),
        "// extends Statement with Block\nBlock: Node = Missing;",
    )
    .unwrap();
    let failed = cargo(&folder, &["build", "-q"]);
    assert!(failed.err.contains("`Missing`: Block: Node = Missing;"), "{}", failed.err);
}

/// `tests/installs` goes on to build such crates.
#[test]
fn an_installed_ablej_gives_a_crate_that_needs_no_checkout() {
    let project = project();
    run(Command::new("cp").arg(env!("CARGO_BIN_EXE_ablej")).arg(project.path("ablej"))).succeeded();
    run(Command::new(project.path("ablej"))
        .current_dir(project.path(""))
        .args(["new-extension", "shop"]))
    .succeeded();

    let tree = cargo(&project.path("shop"), &["tree", "--prefix=none"]).succeeded();
    let ours: Vec<&str> = tree.lines().filter(|line| line.starts_with("ablej")).collect();
    assert!(ours.iter().any(|line| line.starts_with("ablej-testing")), "{tree}");
    assert!(
        ours.iter().all(|line| line.contains(project.path("shop").to_str().unwrap())),
        "{tree}"
    );
}

#[test]
fn inside_the_repository_the_extension_joins_its_composer() {
    let project = project();
    project.write("host-java/src/java.lalrpop", "");
    let manifest =
        project.write("composer/Cargo.toml", fs::read(repository("composer/Cargo.toml")).unwrap());
    run(ablej().current_dir(project.path("composer")).args(["new-extension", "shop"])).succeeded();

    let manifest: toml::Table = toml::from_str(&fs::read_to_string(manifest).unwrap()).unwrap();
    assert_eq!(manifest["dependencies"]["ablej-shop"]["path"].as_str(), Some("../extensions/shop"));
    assert_eq!(manifest["features"]["default"][0].as_str(), Some("shop"));
    assert!(
        project.path("extensions/shop/src/lib.rs").exists()
            && !project.path("extensions/shop/composer").exists()
    );
}

#[test]
fn bad_names_and_used_folders_are_refused() {
    let project = project();
    let kept = project.write("shop/notes.txt", "mine");
    for (name, reason) in [
        ("Shop", "lower-case"),
        ("while", "keyword"),
        ("foreach", "is taken"),
        ("lsp", "is taken"),
        ("shop", "already exists"),
    ] {
        let refused = run(ablej().current_dir(project.path("")).args(["new-extension", name]));
        assert!(refused.status == 2 && refused.err.contains(reason), "{name}: {}", refused.err);
    }

    assert_eq!(fs::read_to_string(kept).unwrap(), "mine");
}

#[test]
fn explain_shows_each_step() {
    let project = project();
    let file =
        project.write("A.java", "class A {\n void f(int[] xs) { for (complex z : xs) ; }\n}");
    let shown = project
        .ablej(["--features", "foreach,complex", "explain", file.to_str().unwrap()])
        .succeeded();
    assert!(
        shown
            .contains("A.java:2: for (complex z : xs) ;\n  foreach forwards to: { int[] a$1 = xs;"),
        "{shown}"
    );

    assert!(
        shown.contains("\n    `a$1[i$2]` converts to: ablej.runtime.Complex.valueOf(a$1[i$2])"),
        "{shown}"
    );
}
