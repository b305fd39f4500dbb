//! `ablej compose`: strangers' crates in one translator.

use crate::authoring::share_builds;
use crate::{command, project, project_with, repository};
use ablej_testing::{Project, Ran, run};
use std::fs;
use std::io::Write;
use std::process::{Command, Stdio};

const BOTH: &str = "public class Both {
    public static void main(String[] none) {
        for (char letter : new char[] {'a', 'b'}) twice for (2) again for (2) System.out.print(letter);
        shop for (2) System.out.print('c');
    }
}";

/// A tool in the folder `app`, with a cache inside the project.
fn in_app(project: &Project, tool: &str, line: &str) -> Command {
    let mut command = command(project, tool, line);
    command.current_dir(project.path("app")).env("XDG_CACHE_HOME", project.path("cache"));
    command
}

fn ablej(project: &Project, line: &str) -> Ran {
    run(&mut in_app(project, "ablej", line))
}

fn edit(project: &Project, path: &str, old: &str, new: &str) {
    let text = fs::read_to_string(project.path(path)).unwrap();
    assert!(text.contains(old), "{path} lacks {old}");
    project.write(path, text.replace(old, new));
}

/// Has an installed ablej write two crates, each with a host of its own, and makes the second a git
/// repository.
fn write_crates(project: &Project) {
    run(Command::new("cp").arg(env!("CARGO_BIN_EXE_ablej")).arg(project.path("ablej"))).succeeded();
    for name in ["twice", "again"] {
        let mut installed = Command::new(project.path("ablej"));
        run(installed.current_dir(project.path("")).args(["new-extension", name])).succeeded();
        assert!(project.path(name).join("vendor/host-java").is_dir());
    }

    let identity = "-c user.name=test -c user.email=test@example.org -c commit.gpgsign=false";
    for line in ["init -q", "add .", &format!("{identity} commit -q -m first"), "tag first"] {
        run(command(project, "git", line).current_dir(project.path("again"))).succeeded();
    }
}

/// What the language server prints for a hover over the loop's variable.
fn hover(project: &Project) -> String {
    let root = format!("file://{}", project.path("").display());
    let document = serde_json::json!({
        "uri": format!("{root}app/Both.java"), "languageId": "java", "version": 1, "text": BOTH,
    });
    let position = serde_json::json!({ "line": 2, "character": 96 });
    let requests = [
        ("initialize", serde_json::json!({ "rootUri": root, "capabilities": {} })),
        ("textDocument/didOpen", serde_json::json!({ "textDocument": document })),
        (
            "textDocument/hover",
            serde_json::json!({ "textDocument": document, "position": position }),
        ),
        ("shutdown", serde_json::Value::Null),
    ];

    let mut server = in_app(project, "ablej", "lsp");
    server.current_dir("/").stdin(Stdio::piped()).stdout(Stdio::piped());
    let mut server = server.spawn().unwrap();
    for (id, (method, parameters)) in requests.into_iter().enumerate() {
        let mut message = serde_json::json!({ "method": method, "params": parameters });
        if !method.ends_with("didOpen") {
            message["id"] = id.into();
        }
        let text = message.to_string();
        write!(server.stdin.as_ref().unwrap(), "Content-Length: {}\r\n\r\n{text}", text.len())
            .unwrap();
    }

    drop(server.stdin.take());
    String::from_utf8(server.wait_with_output().unwrap().stdout).unwrap()
}

/// The third crate is the one that the releases' `new-extension` wrote.
#[test]
fn two_strangers_crates_become_the_projects_translator() {
    let project = project_with(&[("app/Both.java", BOTH)]);
    share_builds(&project);
    write_crates(&project);
    let settings = format!(
        "features = ['twice', 'again', 'shop', 'foreach']\n\
         crates = ['../twice', {{ git = 'file://{}', tag = 'first' }}, '{}']",
        project.path("again").display(),
        repository("tests/frozen/scaffold").display()
    );
    project.write("app/ablej.toml", settings);

    // Nothing but `compose` builds anything.
    for (tool, line) in [("ablej", "check ."), ("ablej", "features"), ("ablejc", "Both.java")] {
        let refused = run(&mut in_app(&project, tool, line));
        assert!(refused.status == 2 && refused.err.contains("`ablej compose`"), "{}", refused.err);
    }
    assert!(
        !hover(&project).contains("char letter") && !project.path("cache/ablej/composed").exists()
    );

    let composed = ablej(&project, "compose --debug").succeeded();
    assert!(composed.ends_with("composed a translator with again, shop, twice\n"), "{composed}");
    assert_eq!(ablej(&project, "run Both.java").succeeded(), "aaaabbbbcc");
    assert!(ablej(&project, "features").succeeded().contains("\ntwice "));
    run(&mut in_app(&project, "ablejc", "-d out Both.java")).succeeded();
    assert_eq!(run(&mut in_app(&project, "java", "-cp out Both")).succeeded(), "aaaabbbbcc");
    assert!(hover(&project).contains("char letter"));

    // A crate that fails `verify` is not taken, and the last good translator stays.
    edit(&project, "twice/src/lib.rs", "#left--) $body", "#left--)) $body");
    let refused = ablej(&project, "compose --debug");
    assert!(refused.status == 1 && refused.out.contains("FAILS"), "{}{}", refused.out, refused.err);
    ablej(&project, "check .").succeeded();

    edit(&project, "app/ablej.toml", "'../twice', ", "");
    assert!(ablej(&project, "check .").err.contains("`ablej compose`"));
}

#[test]
fn a_crate_that_cannot_be_used_is_named_before_anything_is_built() {
    let project = project();
    project.write("plain/Cargo.toml", "package.name = 'plain'");
    for folder in ["one", "two"] {
        let manifest = format!("package = {{ name = '{folder}', links = 'ablej-extension-same' }}");
        project.write(format!("{folder}/Cargo.toml"), manifest);
    }
    project.write("member/Cargo.toml", "package = { name = 'member', version.workspace = true }");

    for (crates, reason) in [
        ("", "ablej.toml names no `crates`"),
        ("7", "ablej.toml:2: expected a crate's folder or its git URL"),
        ("{ git = 'a', rev = '--force' }", "ablej.toml:2: `--force` is no commit"),
        ("{ git = 'a', path = '../b' }", "ablej.toml:2: ../b is outside the repository"),
        ("{ url = 'a' }", "ablej.toml:2: unknown field `url`"),
        ("'../gone'", "gone: No such file"),
        ("{ git = '../plain' }", "cannot fetch"),
        ("'../plain'", "plain is not an extension"),
        ("'../member'", "takes `version` from a workspace that lacks it"),
        ("'../one', '../two'", "two are both called `same`"),
    ] {
        project.write("app/ablej.toml", format!("source = 8\ncrates = [{crates}]"));
        let refused = ablej(&project, "compose");
        assert!(refused.status == 2 && refused.err.contains(reason), "{crates}: {}", refused.err);
    }
    assert!(!project.path("cache").exists());
}
