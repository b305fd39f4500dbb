//! Makes small random edits to sound statements. Each result must be refused on its own line, or
//! else run on H2.

use ablej_testing::{Project, jar};
use std::collections::BTreeSet;

const SOUND: &[&str] = &[
    "SELECT DISTINCT name , age + 1 AS later FROM pupils WHERE age > least AND name LIKE :pattern ORDER BY later",
    "SELECT p . name , seats FROM pupils p LEFT JOIN rooms r ON p . room = r . id WHERE seats IS NOT NULL",
    "SELECT room , COUNT ( * ) , AVG ( age ) FROM pupils GROUP BY room HAVING MAX ( age ) BETWEEN 1 AND least",
    "SELECT id FROM rooms r WHERE EXISTS ( SELECT * FROM pupils WHERE room = r . id ) OR id IN ( 1 , 2.5 )",
    "SELECT CASE WHEN born < '2001-02-03' THEN UPPER ( name ) ELSE 'young' END FROM pupils UNION SELECT 'none'",
    "SELECT t . n FROM ( SELECT CAST ( age AS BIGINT ) n FROM pupils ) t WHERE n = ( SELECT MIN ( id ) FROM rooms )",
    "INSERT INTO rooms ( id , seats ) VALUES ( least , COALESCE ( NULL , 3 ) )",
    "UPDATE pupils SET age = age * 2 , name = name || pattern WHERE NOT id <> :(least)",
    "DELETE FROM pupils WHERE room NOT IN ( SELECT id FROM rooms )",
];

const HEAD: &str = r#"import java.sql.*;
import table pupils [ id INTEGER, name VARCHAR, age INTEGER, room INTEGER, born DATE ], table rooms [ id INTEGER, seats INTEGER ];
public class Mutants {
    static int least = 1, ran;
    static String pattern = "A%";
    public static void main(String[] args) throws SQLException {
        connection c = "jdbc:h2:mem:mutants";
        c.createStatement().execute("CREATE TABLE pupils (id INT, name VARCHAR, age INT, room INT, born DATE); CREATE TABLE rooms (id INT, seats INT)");
"#;

fn mutant(random: &mut fastrand::Rng) -> String {
    let words_of = |random: &mut fastrand::Rng| {
        SOUND[random.usize(..SOUND.len())].split(' ').collect::<Vec<_>>()
    };
    let mut words = words_of(random);
    let others = words_of(random);
    let is_query = words[0] == "SELECT";
    let at = random.usize(..words.len());
    let other = others[random.usize(..others.len())];

    match random.u8(..4) {
        0 => _ = words.remove(at),
        1 => words.insert(at, other),
        _ => words[at] = other,
    }

    let text = words.join(" ");
    let run = if is_query {
        format!("using c query {{ {text} }}.close()")
    } else {
        format!("using c update {{ {text} }}")
    };

    format!(
        "try {{ {run}; ran++; }} catch (SQLException e) {{ System.out.println(e.getMessage()); }}\n"
    )
}

#[test]
fn what_the_checker_accepts_runs() {
    let mut project = Project::new(&ablej::COMPOSITION);
    project.class_path = vec![jar("h2")];
    let write = |lines: &str| {
        [project.write("Mutants.java", format!("{HEAD}{lines}System.out.println(ran); }} }}"))]
    };
    let mut random = fastrand::Rng::with_seed(5);
    let mutants: Vec<String> = (0..2_000).map(|_| mutant(&mut random)).collect();

    let messages = project.translate(&["--features", "sql"], &write(&mutants.concat())).messages();
    assert!(messages.iter().all(|message| message.text.starts_with("[sql-")), "{messages:#?}");
    let errors = messages.iter().filter(|message| message.severity == "error");
    let refused: BTreeSet<usize> =
        errors.map(|error| error.line - HEAD.lines().count() - 1).collect();
    let accepted: Vec<&str> =
        (0..mutants.len()).filter(|at| !refused.contains(at)).map(|at| &*mutants[at]).collect();
    assert!(accepted.len() > 100, "only {} mutants are accepted", accepted.len());
    let printed = project.output_of(&["--features", "sql"], &write(&accepted.concat()), "Mutants");
    assert_eq!(printed.trim(), accepted.len().to_string());
}
