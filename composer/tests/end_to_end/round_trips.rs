//! The tool in `tests/roundtrip`, on its small example. Real code bases take minutes.

use crate::{project, repository};
use ablej_testing::{Project, Ran, run};
use std::fs::{Permissions, read_to_string, set_permissions};
use std::os::unix::fs::PermissionsExt;
use std::path::Path;
use std::process::Command;

const REPORT: &str = "\
original: 4 tests pass, 0 fail and 0 are skipped
interpolation: 2 interpolated strings
interpolation: ablej and javac find no error
interpolation: all 1 classes are the same
extmethods: 4 extension calls
extmethods: ablej and javac find no error
extmethods: all 1 classes are the same
names: 3 calls with names, in order
names: ablej and javac find no error
names: all 1 classes are the same
together: 2 calls with names, in order
together: 1 calls with names, reversed
together: 2 extension calls
together: 1 indexes that assign
together: 2 indexes that read
together: 2 interpolated strings
together: 1 list and map literals
together: 2 null tests as ?.
together: 3 null tests as ?:
together: 5 operators on big numbers
together: ablej and javac find no error
together: 4 tests pass, 0 fail and 0 are skipped
together: every test ends as it did before
";

fn round_trips(project: &Project, ablej: &Path, trips: &[&str]) -> Ran {
    let mut script = Command::new(repository("tests/roundtrip/run"));
    script.env("ABLEJ", ablej).env_remove("RELEASE").env_remove("LIBRARIES");
    run(script.arg(repository("tests/roundtrip/example")).arg(project.path("work")).args(trips))
}

fn line_of_last_call(file: &Path) -> usize {
    let text = read_to_string(file).unwrap();
    text.lines().position(|line| line.contains("Collections.sort(names, null);")).unwrap()
}

#[test]
fn the_example_comes_back_unless_the_translation_is_wrong() {
    let project = project();
    let ablej = env!("CARGO_BIN_EXE_ablej");
    assert_eq!(round_trips(&project, ablej.as_ref(), &[]).succeeded(), REPORT);

    let original = repository("tests/roundtrip/example/src/main/java/shop/Till.java");
    let rewritten = project.path("work/together/rewritten/shop/Till.java");
    assert_eq!(line_of_last_call(&rewritten), line_of_last_call(&original));

    // The last argument is the folder of the translation.
    let script = format!(
        "#!/bin/sh\n'{ablej}' \"$@\"\nfor last; do :; done\n\
         sed -i 's/no price/a price/' \"$last/shop/Till.java\"\n"
    );
    let faulty = project.write("faulty-ablej", script);
    set_permissions(&faulty, Permissions::from_mode(0o755)).unwrap();

    let ran = round_trips(&project, &faulty, &["names", "together"]);
    assert_eq!(ran.status, 1, "{}{}", ran.out, ran.err);
    for difference in ["\nshop/Till.class\n", "TillTest.refusesNoPrice(): PASSED, now FAILED"] {
        assert!(ran.out.contains(difference), "{}", ran.out);
    }
}
