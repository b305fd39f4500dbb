//! Runs the programs in `programs` on real databases.

use crate::databases::{KINDS, Kind, check_printed, compile, program, project};

#[test]
fn five_databases_print_the_same() {
    let (project, classes) = (project(), ["Basics", "Leaks", "Meanings"]);
    compile(&project, classes.map(program).into());
    let runs: Vec<_> = classes.into_iter().flat_map(|class| KINDS.map(|kind| (class, kind))).collect();
    check_printed(&project, &[], &runs);
}

#[test]
fn ten_million_rows_fit_a_small_heap() {
    let project = project();
    compile(&project, vec![program("Streams")]);
    check_printed(
        &project,
        &["-Xmx64m", "-Drows=10000000"],
        &[("Streams", Kind::PostgreSql), ("Streams", Kind::MariaDb)],
    );
}
