//! The runtime classes: what older translations need of them, and what they may ask of Java.

use crate::databases::{KINDS, Kind, check_printed, compile, program, project};
use std::path::PathBuf;

/// The members of 0.1.0's runtime that its translations could name. `$` stands for
/// `throws SQLException`.
const INTERFACE: &[(&str, &str)] = &[
    (
        "Sql",
        "static void register(String d) $; static Connection open(String u) $; static int update(Connection c, String t, SqlValue[] v) $;
         static ResultSet query(Connection c, String t, SqlValue[] v) $; static SqlRows rows(Connection c, String t, SqlValue[] v, String y) $;",
    ),
    ("SqlRows", "boolean next() $; SqlRow row(); void close() $;"),
    (
        "SqlRow",
        "boolean isNull(int c); boolean isNotNull(int c); boolean getBoolean(int c, String l) $; short getShort(int c, String l) $;
         int getInt(int c, String l) $; long getLong(int c, String l) $; double getDouble(int c, String l) $; String getString(int c, String l);
         BigDecimal getDecimal(int c, String l); Date getDate(int c, String l); Timestamp getTimestamp(int c, String l);",
    ),
    (
        "SqlValue",
        "static SqlValue of(boolean v); static SqlValue of(char v); static SqlValue of(int v); static SqlValue of(long v); static SqlValue of(double v);
         static SqlValue of(Boolean v); static SqlValue of(Character v); static SqlValue of(Byte v); static SqlValue of(Short v);
         static SqlValue of(Integer v); static SqlValue of(Long v); static SqlValue of(Float v); static SqlValue of(Double v); static SqlValue of(String v);
         static SqlValue of(BigDecimal v); static SqlValue of(BigInteger v); static SqlValue of(Date v); static SqlValue of(java.util.Date v);
         static SqlValue date(String l); static SqlValue timestamp(String l); static SqlValue count(SqlValue v);",
    ),
];

pub fn runtime() -> Vec<PathBuf> {
    ["runtime", "runtime/released"]
        .into_iter()
        .flat_map(|folder| std::fs::read_dir(folder).expect("the runtime's folder"))
        .map(|entry| entry.expect("a file").path())
        .filter(|path| path.is_file())
        .collect()
}

#[test]
fn classes_compiled_against_the_released_runtime_run_on_this_one() {
    let project = project();
    let stub = |(class, members): &(&str, &str)| {
        let members: String = members
            .split_inclusive(';')
            .map(|member| format!("public native {}", member.replace('$', "throws SQLException")))
            .collect();
        project.write(
            format!("{class}.java"),
            format!(
                "package ablej.runtime; import java.math.*; import java.sql.*; public class {class} {{ {members} }}"
            ),
        )
    };

    project
        .javac(INTERFACE.iter().map(stub).chain(["Released", "Launcher", "Tables"].map(program)))
        .succeeded();

    let members = |class: &str| {
        let path = project.path(format!("classes/ablej/runtime/{class}.class"));
        let listing =
            ablej_testing::run(std::process::Command::new("javap").arg("-public").arg(path))
                .succeeded();
        listing
            .lines()
            .filter(|line| line.starts_with("  ") && !line.contains(&format!("{class}()")))
            .map(|line| line.replace(" native", "").replace(" final", ""))
            .collect::<Vec<_>>()
    };

    let before: Vec<String> = INTERFACE.iter().flat_map(|(class, _)| members(class)).collect();
    project.javac(runtime()).succeeded();
    let classes = INTERFACE.iter().map(|(class, _)| *class).chain(["JdbcRow"]);
    let after: Vec<String> = classes.flat_map(members).collect();
    assert_eq!(before.iter().filter(|member| !after.contains(member)).collect::<Vec<_>>(), [""; 0]);
    check_printed(&project, &[], &KINDS.map(|kind| ("Released", kind)));
}

/// The runtime that a new translation brings has what a translation with plans of version 2 calls.
#[test]
fn translations_with_older_plans_run_on_the_runtime_of_a_new_one() {
    let project = project();
    compile(&project, vec![program("Leaks")]);
    let mut javac = std::process::Command::new("javac");
    javac.arg("-cp").arg(project.path("classes")).arg("-d").arg(project.path("classes"));
    ablej_testing::run(javac.arg(program("ReleasedPlans"))).succeeded();
    check_printed(&project, &[], &KINDS.map(|kind| ("ReleasedPlans", kind)));
}

/// A jar with an older runtime hides the classes that have released names. Here they are empty.
#[test]
fn new_translations_need_nothing_new_of_the_released_classes() {
    let project = project();
    compile(&project, vec![program("Leaks")]);
    let empty = |class: &str| {
        project.write(format!("{class}.java"), format!("package ablej.runtime; class {class} {{}}"))
    };
    project.javac(["Sql", "SqlPlan", "SqlRow", "SqlRows", "SqlValue"].map(empty)).succeeded();
    check_printed(&project, &[], &[("Leaks", Kind::H2), ("Leaks", Kind::PostgreSql)]);
}

#[test]
fn the_runtime_and_a_translation_compile_without_a_warning() {
    let project = project();
    let source = "import table t [ n INTEGER, tag UUID, made DATE, scores INTEGER[] ];
        class Main { void f(connection c, int[] ids, java.util.UUID id) throws Exception {
            for (row r : using c query { SELECT * FROM t WHERE n IN (:ids) AND tag = id }) System.out.println(r.tag + \"\" + r.scores[0] + r.n);
            for (java.time.LocalDate day : using c query { SELECT made FROM t }) using c update { DELETE FROM t WHERE made = day OR n = :(null) };
        } }";
    let source = [project.write("Main.java", source)];
    for level in ["1.4", "5", "17"] {
        let files =
            project.translate(&["--features", "sql", "--source", level], &source).succeeded();
        let mut javac = std::process::Command::new("javac");
        javac.args(["-Xlint:all", "-Werror", "-d"]).arg(project.path("classes"));
        ablej_testing::run(javac.args(files.lines())).succeeded();
    }
}

#[test]
fn a_compiled_record_takes_a_row_in_java_1_4() {
    let project = project();
    project
        .javac([project.write(
            "library/Pupil.java",
            "public record Pupil(String firstName, int age, java.time.LocalDate born) {}",
        )])
        .succeeded();

    let source = |columns: &str| {
        let main = format!(
            "connection c = \"jdbc:h2:mem:\";\nfor (Pupil p : using c query {{ SELECT {columns} }}) System.out.print(p);"
        );
        [project.write(
            "Main.java",
            format!(
                "class Main {{ public static void main(String[] a) throws Exception {{ {main} }} }}"
            ),
        )]
    };

    let messages = project
        .translate(&["--features", "sql"], &source("'Ada' AS firstName, 7 AS aeg"))
        .messages();
    assert!(
        matches!(&messages[..], [error] if error.line == 2 && error.text.contains("the query has no column `age`")),
        "{messages:?}"
    );

    let printed = project.output_of(
        &["--features", "sql"],
        &source("DATE '2001-02-03' AS born, 7 AS age, 'Ada' AS first_name"),
        "Main",
    );
    assert_eq!(printed, "Pupil[firstName=Ada, age=7, born=2001-02-03]");
}
