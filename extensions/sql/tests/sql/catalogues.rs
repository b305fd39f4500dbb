//! Loads a schema into its database, and compares the database's catalogue with what ablej reads
//! from the script and from the database's dump. `SQL_SCHEMAS` names other scripts, as words such
//! as `mysql,/path/shop.sql,shop`, where the last part is the database that the script creates, if
//! it does.

use crate::databases::{Database, KINDS, Kind, compile, launch, program, project};
use ablej_testing::{Project, run};
use std::collections::BTreeSet;
use std::process::Command;

const DIALECTS: [&str; 5] = ["postgresql", "mysql", "h2", "derby", "sqlite"];

/// How the name of a type in a catalogue starts, and the Java type that is right for it. The first
/// match counts.
#[rustfmt::skip]
const JAVA_TYPES: &[(&[&str], &str)] = &[
    (&["_TEXT", "_VARCHAR"], "String[]"),
    (&["INTEGER ARRAY", "_INT4"], "Integer[]"),
    (&["_UUID"], "UUID[]"),
    (&["INET", "TSVECTOR", "XML", "MONEY", "LTREE"], "unknown"),
    (&["CHAR () FOR BIT", "CHAR FOR BIT", "BINARY", "VARBINARY", "BYTEA", "MEDIUMBLOB", "LONGBLOB"], "byte[]"),
    (&["BLOB SUB_TYPE TEXT", "INTERVAL", "CHAR", "VARCHAR", "NVARCHAR", "VARYING", "BPCHAR", "TEXT", "LONG", "MEDIUMTEXT", "JSON", "ENUM"], "String"),
    (&["BLOB"], "byte[]"),
    (&["INT8", "BIGINT", "BIGSERIAL", "INTEGER UNSIGNED", "UNSIGNED BIG"], "long"),
    (&["SMALLINT UNSIGNED"], "int"),
    (&["INT2", "SMALLINT", "TINYINT", "YEAR"], "short"),
    (&["INT", "SERIAL", "MEDIUMINT"], "int"),
    (&["NUMERIC", "DECIMAL"], "BigDecimal"),
    (&["FLOAT", "DOUBLE", "REAL"], "double"),
    (&["BOOL"], "boolean"),
    (&["TIMESTAMP", "DATETIME"], "Timestamp"),
    (&["DATE"], "Date"),
    (&["TIME"], "Time"),
    (&["UUID"], "UUID"),
];

/// Loads the script, and gives the database's dump if it has a tool for that.
fn load(
    project: &Project,
    database: &mut Database,
    script: &str,
    creates: Option<&str>,
) -> Option<String> {
    let path = project.path("script.sql");
    std::fs::copy(script, &path).expect("a readable script");
    let fed = |mut command: Command| {
        let done = command
            .stdin(std::fs::File::open(&path).expect("the script"))
            .output()
            .expect("the database's client");
        assert!(done.status.success(), "{script}: {}", String::from_utf8_lossy(&done.stderr));
    };

    let with = |mut command: Command, arguments: &[&str]| {
        command.args(arguments).current_dir(project.path(""));
        command
    };
    let name = database.name.clone();
    database.name = creates.unwrap_or(&name).to_owned();

    let mut dump = match database.kind {
        Kind::PostgreSql => {
            fed(with(database.tool("psql"), &["-X", "-v", "ON_ERROR_STOP=1", &name]));
            with(database.tool("pg_dump"), &[&database.name])
        }
        Kind::MariaDb | Kind::MySql => {
            fed(with(database.tool("mariadb"), &[&name]));
            with(database.tool("mariadb-dump"), &["--routines", &database.name])
        }
        Kind::Sqlite => {
            fed(with(
                Command::new("sqlite3"),
                &["-bail", "-cmd", "PRAGMA synchronous = OFF", &format!("{name}.db")],
            ));
            with(Command::new("sqlite3"), &[&format!("{name}.db"), ".dump"])
        }
        Kind::H2 | Kind::Derby => return None,
    };

    Some(run(&mut dump).succeeded())
}

/// Queries, each with what its error must say. A variable of no column's type makes ablej say what
/// it has.
fn probes(catalogue: &[Vec<&str>], script: &str) -> Vec<(String, String)> {
    let mut probes = Vec::new();
    for columns in catalogue.chunk_by(|a, b| a[..2] == b[..2]) {
        let table = columns[0][..2]
            .iter()
            .filter(|part| !matches!(**part, "" | "APP"))
            .map(|part| format!("\"{part}\""))
            .collect::<Vec<_>>()
            .join(".");

        let places: Vec<String> = (0..columns.len()).map(|index| format!("p{index}")).collect();
        for (column, place) in columns.iter().zip(&places) {
            let name = column[3].to_uppercase();
            let java = JAVA_TYPES
                .iter()
                .find(|(starts, _)| starts.iter().any(|start| name.starts_with(start)));
            let wanted = match java.map(|(_, java)| *java) {
                // SQLite's catalogue has no type for what a view computes.
                None if name.is_empty() => "column".to_owned(),
                None => panic!("no Java type is listed for `{name}`"),
                Some("unknown") => "does not know this column's type".to_owned(),
                Some(java) => format!("read as `{java}`"),
            };

            probes.push((format!("SELECT \"{}\" FROM {table}", column[2]), wanted.clone()));
            probes.push((format!("SELECT {place} FROM {table} t ({})", places.join(", ")), wanted));
        }
    }

    // No other word that follows `TABLE`, `VIEW` or `TO` is a table.
    let words: Vec<String> = script
        .split(|next: char| !next.is_ascii_alphanumeric() && next != '_')
        .filter(|word| !word.is_empty())
        .map(str::to_lowercase)
        .collect();

    let others: BTreeSet<&String> = words
        .windows(2)
        .filter(|pair| ["table", "view", "to", "exists"].contains(&&*pair[0]))
        .map(|pair| &pair[1])
        .collect();

    let others = others
        .into_iter()
        .filter(|word| !catalogue.iter().any(|column| column[1].eq_ignore_ascii_case(word)));
    probes.extend(others.map(|word| (format!("SELECT 1 FROM \"{word}\""), "no table".to_owned())));
    probes
}

fn differences(
    project: &Project,
    dialect: &str,
    file: &str,
    probes: &[(String, String)],
) -> Vec<String> {
    let loops: String = probes
        .iter()
        .map(|(query, _)| format!("\nfor (Thread x : using c query {{ {query} }});"))
        .collect();
    let source = format!(
        "import tables from \"{file}\" dialect {dialect}; class Probe {{ void f(connection c) throws Exception {{{loops} }} }}"
    );
    let messages = project
        .translate(&["--features", "sql"], &[project.write("Probe.java", source)])
        .messages();
    let (in_source, in_schema): (Vec<_>, Vec<_>) =
        messages.iter().partition(|message| message.path.ends_with("Probe.java"));

    let differing = probes.iter().zip(2..).filter_map(|((query, wanted), line)| {
        let said: Vec<&str> = in_source
            .iter()
            .filter(|message| message.line == line)
            .map(|message| &*message.text)
            .collect();
        let is_found = |text: &str| wanted == "no table" || !text.starts_with("[sql-unknown");
        let is_right = matches!(said[..], [text] if text.contains(wanted) && is_found(text));
        (!is_right).then(|| format!("{dialect} {file}: {query}: wanted {wanted}, got {said:?}"))
    });

    in_schema
        .iter()
        .map(|message| format!("{dialect} {file}:{}: {}", message.line, message.text))
        .chain(differing)
        .collect()
}

#[test]
fn scripts_and_dumps_give_what_the_catalogue_reports() {
    let usual = DIALECTS.map(|dialect| format!("{dialect},tests/schemas/{dialect}.sql")).join(" ");
    let project = project();
    let mut failures = Vec::new();
    compile(&project, vec![program("Catalogue")]);
    for entry in std::env::var("SQL_SCHEMAS").unwrap_or(usual).split_whitespace() {
        let parts: Vec<&str> = entry.split(',').collect();
        let mut database = Database::new(
            KINDS[DIALECTS.iter().position(|dialect| *dialect == parts[0]).expect("a dialect")],
        );
        let dump = load(&project, &mut database, parts[1], parts.get(2).copied());
        let printed = launch(&project, &[], &[("Catalogue", database)]).remove(0);
        let catalogue: Vec<Vec<&str>> =
            printed.lines().map(|line| line.split('\t').collect()).collect();
        assert!(
            catalogue.len() > 5 && catalogue.iter().all(|column| column.len() == 4),
            "{entry}: {printed}"
        );

        let probes = probes(
            &catalogue,
            &String::from_utf8_lossy(&std::fs::read(parts[1]).expect("the script")),
        );
        let mut found = differences(&project, parts[0], "script.sql", &probes);
        if let Some(dump) = dump {
            project.write("dump.sql", dump);
            found.extend(differences(&project, parts[0], "dump.sql", &probes));
        }

        println!("{entry}: {} columns, {} differences", catalogue.len(), found.len());
        failures.extend(found);
    }

    assert!(failures.is_empty(), "{}", failures.join("\n"));
}
