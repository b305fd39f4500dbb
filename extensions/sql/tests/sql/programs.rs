//! Runs the programs in `programs` on real databases.

use crate::databases::{KINDS, Kind, check_printed, compile, compile_at, program, project};

#[test]
fn every_database_prints_the_same() {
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

#[test]
fn a_service_works_and_leaks_nothing_on_every_database() {
    let project = project();
    let classes = ["Service", "Failures"];
    compile_at("17", &project, classes.map(program).into());
    let runs: Vec<_> =
        classes.into_iter().flat_map(|class| KINDS.map(|kind| (class, kind))).collect();
    check_printed(&project, &[], &runs);
}

#[test]
fn a_database_keeps_the_meaning_of_its_own_types() {
    let project = project();
    let runs = [
        ("PostgreSqlTypes", Kind::PostgreSql),
        ("MySqlTypes", Kind::MariaDb),
        ("MySqlTypes", Kind::MySql),
        ("SqliteTypes", Kind::Sqlite),
    ];
    compile_at(
        "17",
        &project,
        ["PostgreSqlTypes", "MySqlTypes", "SqliteTypes"].map(program).into(),
    );
    let folder = concat!("-Dprograms=", env!("CARGO_MANIFEST_DIR"), "/tests/programs");
    check_printed(&project, &[folder], &runs);
}

#[test]
fn the_pet_clinic_runs_on_postgresql_and_h2() {
    let project = project();
    let sources = vec!["../../samples/petclinic/Clinic.java".into(), program("PetClinic")];
    compile_at("17", &project, sources);
    let folder = concat!("-Dprograms=", env!("CARGO_MANIFEST_DIR"), "/tests/programs");
    check_printed(&project, &[folder], &[("PetClinic", Kind::PostgreSql), ("PetClinic", Kind::H2)]);
}
