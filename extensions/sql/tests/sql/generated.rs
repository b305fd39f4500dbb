//! Runs random statements on random rows, and compares the five databases' answers.
//! `SQL_SEED` and `SQL_STATEMENTS` choose other statements, and more.

use crate::databases::{Database, KINDS, compile, launch, program, project, setting};
use crate::generator::Generator;

const COLUMNS: &str = "id INTEGER, n INTEGER, small SMALLINT, price DECIMAL(9, 2), word VARCHAR(20), born DATE, seen TIMESTAMP, flag BOOLEAN, code CHAR(6)";

fn source(rows: &[String], statements: &[String]) -> String {
    let mut methods = String::new();
    let mut cases = String::new();
    let mut calls = String::new();
    for (index, statement) in statements.iter().enumerate() {
        let is_query = ["SELECT", "WITH", "("].iter().any(|start| statement.starts_with(start));
        let (change, query) = match is_query {
            true => (String::new(), statement.as_str()),
            false => (
                format!("add(\"[\" + using db update {{ {statement} }} + \"]\");"),
                "SELECT * FROM things",
            ),
        };

        methods += &format!(
            "void run{index}() throws java.sql.SQLException {{ {change} for (row r : using db query {{ {query} }}) add(\"\" + r); }}\n"
        );
        cases += &format!("case {index}: run{index}(); break;\n");
        calls += &format!(
            "all.answer({index}, {});\n",
            statement.contains(" ORDER BY ") && !statement.contains(" OVER ")
        );
    }

    format!(
        "import table things [ {COLUMNS} ];
        public class Generated extends Answers {{ {methods}
            void run(int statement) throws java.sql.SQLException {{ switch (statement) {{ {cases} }} }}
            public static void main(String[] args) throws java.sql.SQLException {{
                db = args[0];
                create(db, \"things ({COLUMNS})\");
                using db update {{ INSERT INTO things VALUES {} }};
                db.setAutoCommit(false);
                Generated all = new Generated();
                {calls}
            }}
        }}",
        rows.join(", ")
    )
}

#[test]
fn every_database_gives_the_same_answers() {
    let mut generator = Generator::new(setting("SQL_SEED", 1) as u64);
    let count = setting("SQL_STATEMENTS", 300);
    let rows: Vec<String> = (1..=9).map(|id| generator.row(id)).collect();
    let statements: Vec<String> = (0..count)
        .map(|index| if index % 8 == 7 { generator.change() } else { generator.query() })
        .collect();
    let project = project();
    compile(
        &project,
        vec![project.write("Generated.java", source(&rows, &statements)), program("Answers")],
    );
    let outputs = launch(&project, &[], &KINDS.map(|kind| ("Generated", Database::new(kind))));
    let answers: Vec<Vec<&str>> = outputs.iter().map(|output| output.lines().collect()).collect();
    assert!(answers.iter().all(|lines| lines.len() == count), "{outputs:#?}");

    let mut failures = Vec::new();
    let mut lacking = 0;
    for (index, statement) in statements.iter().enumerate() {
        let wanted = answers[0][index];
        for (kind, answer) in KINDS.iter().zip(&answers).map(|(kind, lines)| (kind, lines[index])) {
            if answer.starts_with("lacks: ") {
                lacking += 1;
            } else if answer.starts_with("fails: ")
                || (answer != wanted && !wanted.starts_with("fails: "))
            {
                failures.push(format!("{statement}\n  {kind:?}: {answer}\n  PostgreSql: {wanted}"));
            }
        }
    }
    println!(
        "{count} statements, {} answers, {lacking} refused for what a database lacks",
        KINDS.len() * count
    );
    assert!(failures.is_empty(), "{} answers differ:\n{}", failures.len(), failures.join("\n"));
    assert!(lacking < count / 2, "{lacking} answers are refusals");
}
