//! Compares what a statement gives through ablej with what the same text gives when it is sent
//! directly: for each type in a database's catalogue, each operator and function that the checker
//! accepts on it, and edge values.
//!
//! `SQL_ONE_IN=25` tries only a sample of the pairs, and `SQL_DATABASE=Sqlite` only one database.

use crate::databases::{Database, KINDS, Kind, launch, program, project};
use crate::runtime::runtime;
use ablej_testing::Project;
use std::collections::BTreeSet;
use std::fmt::Write;

const FUNCTIONS: &str = include_str!("../../src/language/functions.txt");

/// The syntax that the table of functions does not list, over the column `v`.
#[rustfmt::skip]
const SYNTAX: &[&str] = &[
    "v", "-v", "v + v", "v - v", "v * v", "v + 1", "v - 1", "v * 2", "v * 1.5", "v + 0.5E0", "v % 3",
    "v % 1.5", "v / 2.0", "v / 4E0", "v = v", "v < v", "v = 1", "v > 1.5", "v > 9", "v = 'abc'", "v < 'b'",
    "v = '1'", "v > '2020-02-29'", "v = '2020-02-29 00:00:00'", "v < '12:00:00'", "v = TRUE",
    "v IN (0, 1)", "v IN ('abc', 'x')", "v BETWEEN 0 AND 9", "v IS NULL", "NOT v", "v AND TRUE",
    "v IS TRUE", "v IS FALSE", "v LIKE 'a%'", "v LIKE '%C'", "v LIKE '%1%'", "'abc' LIKE v", "v ILIKE 'A%'",
    "CASE WHEN id > 2 THEN v END", "CASE v WHEN 'abc' THEN 1 ELSE 0 END", "CASE WHEN v THEN 1 ELSE 0 END",
    "(SELECT v)", "COUNT(DISTINCT v)", "v[1]", "v + INTERVAL '1' DAY", "v - INTERVAL '1' HOUR",
];

#[rustfmt::skip]
const CAST_TYPES: &[&str] = &[
    "SMALLINT", "INTEGER", "BIGINT", "SIGNED", "UNSIGNED", "DECIMAL", "DECIMAL(20, 2)", "REAL", "FLOAT",
    "DOUBLE", "DOUBLE PRECISION", "CHAR", "CHAR(4)", "VARCHAR(40)", "TEXT", "BOOLEAN", "DATE", "TIME",
    "TIMESTAMP", "DATETIME", "BINARY", "BLOB", "BYTEA", "UUID", "JSON",
];

/// Functions that have effects or vary, that would build gigabytes from an edge value, or whose
/// syntax is not that of a call.
#[rustfmt::skip]
const LEFT_OUT: &[&str] = &[
    "NEXTVAL", "CURRVAL", "SETVAL", "SLEEP", "GET_LOCK", "RELEASE_LOCK", "NOW", "SYSDATE", "UTC_TIMESTAMP",
    "RANDOMBLOB", "ZEROBLOB", "SPACE", "GENERATE_SERIES", "SYSTEM_RANGE", "CURRENT_SETTING", "VALUES", "VALUE",
    "=>", "[]", "ARRAY[]", "ARRAY", "COLLATE", "MATCH", "ROLLUP", "CUBE", "GROUPING", "POSITION",
];

fn dialect(kind: Kind) -> &'static str {
    match kind {
        Kind::PostgreSql => "postgresql",
        Kind::MariaDb | Kind::MySql => "mysql",
        Kind::H2 => "h2",
        Kind::Derby => "derby",
        Kind::Sqlite => "sqlite",
    }
}

/// Something that a parameter of this kind takes.
fn filler(parameter: &str) -> &'static str {
    match parameter.trim_end_matches(['?', '+', '*']) {
        "same" | "array" | "blob" | "time" | "interval" | "json" => "v",
        "number" | "whole" | "positive" | "integer" | "double" | "decimal" => "2",
        "dated" | "date" | "timestamp" => "v",
        "boolean" => "TRUE",
        _ => "'b'",
    }
}

fn spelled(name: &str, arguments: &[&str], is_window: bool) -> Option<String> {
    let is_operator = !name.starts_with(char::is_alphabetic)
        || ["REGEXP", "RLIKE", "GLOB", "DIV", "XOR", "SIMILAR TO"].contains(&name);
    match (name.strip_prefix("EXTRACT "), arguments) {
        (Some(field), _) => Some(format!("EXTRACT({field} FROM v)")),
        (_, [left, right]) if is_operator => Some(format!("{left} {name} {right}")),
        _ if name.contains(' ') => None,
        _ if is_window => Some(format!("{name}({}) OVER (ORDER BY id)", arguments.join(", "))),
        _ => Some(format!("{name}({})", arguments.join(", "))),
    }
}

/// Each function with the column as each of its arguments, and with each number of them.
fn calls(line: &str) -> Option<Vec<String>> {
    let (names, rest) = line.split_once(" (")?;
    let (parameters, flags) = rest.split_once(") ")?;
    let parameters: Vec<&str> = parameters.split(", ").filter(|word| !word.is_empty()).collect();
    let least = parameters.iter().filter(|word| !word.ends_with(['?', '*'])).count();

    let mut calls = Vec::new();
    for name in
        names.split(", ").filter(|name| !LEFT_OUT.contains(name) && !name.starts_with("PG_"))
    {
        let takes_size = ["REPEAT", "LPAD", "RPAD"].contains(&name);
        for count in least.max(1)..=parameters.len() {
            for position in (0..count).filter(|&position| !(takes_size && position == 1)) {
                let mut arguments: Vec<&str> =
                    parameters[..count].iter().map(|word| filler(word)).collect();
                arguments[position] = "v";
                calls.extend(spelled(name, &arguments, flags.contains("window")));
            }
        }
    }
    Some(calls)
}

fn expressions(kind: Kind) -> BTreeSet<String> {
    let sections = FUNCTIONS.split("\n== ").filter_map(|section| section.split_once('\n'));
    let own =
        sections.filter(|(dialects, _)| *dialects == "all" || dialects.contains(dialect(kind)));
    let entries =
        own.flat_map(|(_, text)| text.lines()).filter(|line| !line.starts_with(['#', ' ']));
    let calls = entries.filter_map(calls).flatten();
    let casts = CAST_TYPES.iter().map(|ty| format!("CAST(v AS {ty})"));
    SYNTAX.iter().map(|&text| text.to_owned()).chain(casts).chain(calls).collect()
}

/// A query for each pair of a table and an expression. One class to a line keeps errors apart.
fn source(kind: Kind, pairs: &[(usize, &String)]) -> String {
    let mut source = format!("import tables from \"schema.sql\" dialect {};\n", dialect(kind));
    for (index, (table, expression)) in pairs.iter().enumerate() {
        _ = writeln!(
            source,
            "class Q{index} {{ void run(connection c, int low, int high) throws Exception {{ \
             for (row r : using c query {{ SELECT {expression} FROM t{table} \
             WHERE id BETWEEN low AND high }}) {{}} }} }}"
        );
    }
    source
}

/// The plan and the column's type in a line of the translation, as Java's literals hold them.
fn plan_and_type(line: &str) -> Option<(&str, &str)> {
    let (plan, rest) = line.split_once(".loop(\"")?.1.rsplit_once("\", new ")?;
    Some((plan, rest.split_once("}, \"")?.1.split_once('"')?.0))
}

/// Writes the pairs that the checker accepts, with their plans, for `Comparison` to run.
fn write_pairs(project: &Project, kind: Kind, types: &[&str], one_in: usize) {
    let table = |(index, ty)| format!("CREATE TABLE t{index} (id INT, v {ty});\n");
    let prelude =
        if kind == Kind::PostgreSql { "CREATE TYPE mood AS ENUM ('b', 'abc');\n" } else { "" };
    project.write(
        "schema.sql",
        types.iter().enumerate().map(table).fold(prelude.to_owned(), |all, one| all + &one),
    );

    let expressions = expressions(kind);
    let mut random = fastrand::Rng::with_seed(1);
    let pairs: Vec<(usize, &String)> = (0..types.len())
        .flat_map(|table| expressions.iter().map(move |expression| (table, expression)))
        .filter(|_| random.usize(..one_in) == 0)
        .collect();

    let mut listing = String::new();
    for some in pairs.chunks(500) {
        let translate = |pairs: &[_]| {
            let path = project.write("Queries.java", source(kind, pairs));
            project.translate(&["--features", "sql"], &[path])
        };
        let messages = translate(some).messages();
        let refused: BTreeSet<usize> = messages
            .iter()
            .filter(|message| message.severity == "error")
            .map(|message| message.line)
            .collect();
        let accepted: Vec<_> = (2..)
            .zip(some)
            .filter(|(line, _)| !refused.contains(line))
            .map(|(_, pair)| *pair)
            .collect();

        let files = translate(&accepted).succeeded();
        let file =
            files.lines().find(|file| file.ends_with("Queries.java")).expect("a translation");
        let text = std::fs::read_to_string(file).expect("a readable translation");
        for ((table, expression), line) in accepted.iter().zip(text.lines().skip(1)) {
            let (plan, ty) = plan_and_type(line).expect("a loop");
            _ = writeln!(listing, "{table}\t{expression}\t{ty}\t{plan}");
        }
    }
    project.write("pairs.txt", listing);
}

#[test]
#[ignore = "it takes minutes, and lists the differences that the README says are left"]
fn a_dialect_gives_the_answers_of_its_database() {
    let one_in = std::env::var("SQL_ONE_IN").map_or(1, |text| text.parse().expect("a number"));
    let is_chosen = |kind: &Kind| {
        std::env::var("SQL_DATABASE").map_or(true, |name| name == format!("{kind:?}"))
    };
    let project = project();
    let programs = ["ColumnTypes", "Comparison", "Launcher", "Tables"].map(program);
    project.javac(runtime().into_iter().chain(programs)).succeeded();

    let mut differences = String::new();
    for kind in KINDS.into_iter().filter(is_chosen) {
        let types = launch(&project, &[], &[("ColumnTypes", Database::new(kind))]).remove(0);
        project.write("types.txt", &types);
        write_pairs(&project, kind, &types.lines().collect::<Vec<_>>(), one_in);

        let printed =
            launch(&project, &["-Duser.timezone=UTC"], &[("Comparison", Database::new(kind))]);
        let (summary, found) = printed[0].split_once('\n').expect("a summary");
        println!("{kind:?}: {} types, {summary}", types.lines().count());
        assert!(!summary.starts_with("0 ") && summary.contains(" pairs"), "{}", printed[0]);
        found.lines().for_each(|line| _ = writeln!(differences, "{kind:?}: {line}"));
    }

    assert!(differences.is_empty(), "{differences}");
}
