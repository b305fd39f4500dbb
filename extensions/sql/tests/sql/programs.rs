//! Runs the programs in `programs` on real databases.

use crate::databases::{KINDS, Kind, check_printed, compile, program, project};

#[test]
fn five_databases_print_the_same() {
    let project = project();
    let classes = ["Basics", "Leaks", "Meanings"];
    compile(&project, classes.map(program).into());
    let runs: Vec<_> =
        classes.into_iter().flat_map(|class| KINDS.map(|kind| (class, kind))).collect();
    check_printed(&project, &[], &runs);
}

#[test]
fn ten_million_rows_fit_a_small_heap() {
    let project = project();
    compile(&project, vec![program("Streams")]);
    check_printed(
        &project,
        &["-Xmx64m", "-XX:TieredStopAtLevel=4"],
        &[("Streams", Kind::PostgreSql), ("Streams", Kind::MariaDb)],
    );
}

#[test]
fn each_dialect_runs_on_its_database() {
    let project = project();
    let classes = ["OnPostgreSql", "OnMariaDb", "OnH2", "OnDerby", "OnSqlite"];
    compile(&project, classes.map(program).into());
    let folder = concat!("-Dprograms=", env!("CARGO_MANIFEST_DIR"), "/tests/programs");
    check_printed(&project, &[folder], &classes.into_iter().zip(KINDS).collect::<Vec<_>>());
}
