//! A signal ends ablej and its child together, and leaves nothing behind.

use crate::{command, project_with, shell};
use ablej_testing::Project;
use std::process::Stdio;

const WAIT: &str = r#"
@javax.annotation.processing.SupportedAnnotationTypes("*")
public class Wait extends javax.annotation.processing.AbstractProcessor {
    public static void main(String[] none) {
        try {
            java.nio.file.Path draft = java.nio.file.Paths.get("draft");
            java.nio.file.Files.writeString(draft, "" + ProcessHandle.current().pid());
            java.nio.file.Files.move(draft, draft.resolveSibling("pid"));
            Thread.sleep(120000);
        } catch (Exception cause) { throw new Error(cause); }
    }
    public boolean process(java.util.Set<? extends javax.lang.model.element.TypeElement> types, javax.annotation.processing.RoundEnvironment round) {
        main(null);
        return false;
    }
}"#;

/// Signals ablej, or else the JVM that it starts, once that is waiting, and returns ablej's status.
fn status_after(
    project: &Project,
    tool: &str,
    line: &str,
    signal: &str,
    is_for_child: bool,
) -> Option<i32> {
    // A test that is started in the background would pass on that Ctrl-C is ignored.
    let program = command(project, tool, "").get_program().to_owned();
    let mut ablej = command(project, "env", "--default-signal");
    ablej
        .arg(program)
        .args(line.split(' '))
        .env("TMPDIR", project.path("tmp"))
        .stderr(Stdio::null());

    let mut ablej = ablej.spawn().unwrap();
    let child = loop {
        assert_eq!(ablej.try_wait().unwrap(), None, "{line}");
        match std::fs::read_to_string(project.path("pid")) {
            Ok(child) => break child,
            _ => std::thread::sleep(std::time::Duration::from_millis(50)),
        }
    };

    std::fs::remove_file(project.path("pid")).unwrap();
    assert_ne!(project.path("tmp").read_dir().unwrap().count(), 0);
    let target = if is_for_child { child.clone() } else { ablej.id().to_string() };
    assert!(
        command(project, "sh", "-c")
            .arg(format!("kill -{signal} {target}"))
            .status()
            .unwrap()
            .success()
    );

    let status = ablej.wait().unwrap();
    assert!(!std::path::Path::new("/proc").join(child).exists(), "the child still runs");
    assert_eq!(project.path("tmp").read_dir().unwrap().count(), 0);
    status.code()
}

#[test]
#[cfg(target_os = "linux")]
fn the_child_ends_and_the_status_is_the_usual_one() {
    let main =
        "class Main { complex z; public static void main(String[] words) { Wait.main(words); } }";
    let project = project_with(&[
        ("tool/Wait.java", WAIT),
        ("Main.java", main),
        ("ablej.toml", "features = ['complex']"),
    ]);

    std::fs::create_dir(project.path("tmp")).unwrap();
    shell(&project, "javac -d classes tool/Wait.java").succeeded();
    let run = "run -cp classes Main.java";
    let compile = "-cp classes -processor Wait -d out Main.java";
    assert_eq!(status_after(&project, "ablej", run, "TERM", false), Some(143));
    assert_eq!(status_after(&project, "ablej", run, "INT", false), Some(130));
    assert_eq!(status_after(&project, "ablej", run, "KILL", true), Some(137));
    assert_eq!(status_after(&project, "ablejc", compile, "TERM", false), Some(143));
}
