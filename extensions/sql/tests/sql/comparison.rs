//! Compares what a statement gives through ablej with what the same text gives when it is sent
//! directly: for each type in a database's catalogue, each operator and function that the checker
//! accepts on it, and edge values.
//!
//! The test tries a seeded sample of these pairs, and `tests/compare-answers` all of them.
//! `SQL_ONE_IN` and `SQL_SEED` choose another sample, `SQL_DATABASE=Sqlite` one database, and
//! `SQL_EXPRESSIONS` names a file with the only expressions to try, one to a line.

use crate::databases::{Database, KINDS, Kind, launch, program, project, setting};
use crate::expressions;
use crate::runtime::runtime;
use ablej_sql::Probe;
use ablej_testing::Project;
use std::collections::BTreeSet;
use std::fmt::Write;

fn dialect(kind: Kind) -> &'static str {
    match kind {
        Kind::PostgreSql => "postgresql",
        Kind::MariaDb | Kind::MySql => "mysql",
        Kind::H2 => "h2",
        Kind::Derby => "derby",
        Kind::Sqlite => "sqlite",
    }
}

/// Writes the pairs that the checker accepts for `Comparison` to run, and gives their expressions.
/// A pair is the index of a column's type, and an expression over that column.
fn write_pairs<'a>(
    project: &Project,
    kind: Kind,
    types: &[&str],
    pairs: &[(usize, &'a str)],
) -> BTreeSet<&'a str> {
    let prelude =
        if kind == Kind::PostgreSql { "CREATE TYPE mood AS ENUM ('b', 'abc');" } else { "" };
    let mut listing = String::new();
    let mut accepted = BTreeSet::new();

    for alike in pairs.chunk_by(|a, b| a.0 == b.0) {
        let table = alike[0].0;
        let script = format!("{prelude} CREATE TABLE t{table} (id INT, v {});", types[table]);
        let probe = Probe::new(dialect(kind), &script);
        let has_table = probe.translate(&format!("SELECT id FROM t{table}")).is_some();
        assert!(has_table, "{kind:?}: ablej cannot read `{script}`");

        for &(_, expression) in alike {
            let query = format!("SELECT {expression} FROM t{table} WHERE id BETWEEN low AND high");
            if let Some((code, plan)) = probe.translate(&query) {
                _ = writeln!(listing, "{table}\t{expression}\t{code}\t{plan}");
                accepted.insert(expression);
            }
        }
    }

    project.write("pairs.txt", listing);
    accepted
}

/// Compares on one database, and gives a line for each fault.
fn differences(project: &Project, kind: Kind, types: &str) -> Vec<String> {
    let one_in = setting("SQL_ONE_IN", 150);
    let chosen = std::env::var_os("SQL_EXPRESSIONS")
        .map(|path| std::fs::read_to_string(path).expect("a file of expressions"));
    let mut expressions = expressions::of(dialect(kind));
    if let Some(chosen) = &chosen {
        expressions.retain(|expression| chosen.lines().any(|line| line == expression));
    }

    project.write("types.txt", types);
    let types: Vec<&str> = types.lines().collect();
    let mut random = fastrand::Rng::with_seed(setting("SQL_SEED", 1) as u64);
    let pairs: Vec<(usize, &str)> = (0..types.len())
        .flat_map(|table| expressions.iter().map(move |expression| (table, &**expression)))
        .filter(|(_, text)| random.usize(..one_in) == 0 || expressions::DELICATE.contains(text))
        .collect();
    let accepted = write_pairs(project, kind, &types, &pairs);

    let runs = [("Comparison", Database::new(kind))];
    // SQLite takes its time zone from the environment, and not from Java.
    let flags = if kind == Kind::Sqlite { &[][..] } else { &["-Duser.timezone=UTC"] };
    let printed = launch(project, flags, &runs).remove(0);
    let (summary, found) = printed.split_once('\n').expect("a summary");
    println!("{kind:?}: {} types, {} pairs tried, {summary}", types.len(), pairs.len());

    let mut faults: Vec<String> = found.lines().map(str::to_owned).collect();
    if !summary.contains(" compared") || (summary.starts_with("0 ") && chosen.is_none()) {
        faults.push(format!("nothing was compared: {summary}"));
    }
    if one_in == 1 && chosen.is_none() {
        let missing = expressions::missing_from(dialect(kind), &accepted);
        faults.extend(missing.iter().map(|name| format!("no pair uses {name}")));
    }
    faults.iter().map(|fault| format!("{kind:?}: {fault}")).collect()
}

#[test]
fn a_dialect_gives_the_answers_of_its_database() {
    let project = project();
    let programs = ["ColumnTypes", "Comparison", "EdgeValues", "Launcher", "Reference", "Tables"];
    project.javac(runtime().into_iter().chain(programs.map(program))).succeeded();

    let is_chosen =
        |kind: &Kind| std::env::var("SQL_DATABASE").map_or(true, |it| it == format!("{kind:?}"));
    let kinds: Vec<Kind> = KINDS.into_iter().filter(is_chosen).collect();
    let runs: Vec<_> = kinds.iter().map(|&kind| ("ColumnTypes", Database::new(kind))).collect();

    let mut count = 0;
    for (&kind, types) in kinds.iter().zip(launch(&project, &[], &runs)) {
        let faults = differences(&project, kind, &types);
        faults.iter().for_each(|fault| println!("{fault}"));
        count += faults.len();
    }
    assert_eq!(count, 0, "some answers differ");
}
