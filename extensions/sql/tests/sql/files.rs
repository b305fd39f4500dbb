//! What an annotated program cannot show: exact columns, limits, and a self-contained file.

use ablej_testing::{Project, jar};

/// The diagnostics of `Main.java`, each without its folder.
fn errors(project: &Project, source: &str) -> Vec<String> {
    let path = project.write("Main.java", source);
    let ran = project.ablej([
        "--features=sql",
        "check",
        "--message-format=short",
        &path.to_string_lossy(),
    ]);

    assert_eq!(ran.status, 1, "{}", ran.err);
    ran.err.lines().map(|line| line.replace(&*project.path("").to_string_lossy(), "")).collect()
}

fn querying(sql: &str) -> String {
    format!(
        "import tables from \"t.sql\";\nclass Main {{ Object f(connection c) throws Exception {{ return using c query {{\n{sql} }}; }} }}"
    )
}

fn project_with(script: &str) -> Project {
    let project = Project::new(&ablej::COMPOSITION);
    project.write("t.sql", script);
    project
}

#[test]
fn an_error_points_at_its_word() {
    let project = project_with("CREATE TABLE t (name VARCHAR(9), photo GEOMETRY)");
    let found =
        errors(&project, &querying("SELECT 'é''', /* , */ t.nme FROM t WHERE photo = name"));
    assert_eq!(found.len(), 2, "{found:?}");
    assert_eq!(found[0], "Main.java:3:25: error: `t` has no column `nme`; did you mean `name`?");
    assert!(
        found[1].starts_with("Main.java:3:50: error: cannot compare `photo`, which is a type that"),
        "{found:?}"
    );
}

#[test]
fn columns_that_a_statement_does_not_name_still_count() {
    let mut project = Project::new(&ablej::COMPOSITION);
    project.class_path = vec![jar("h2")];
    let table = "t (a INT, b INT, c INT, second_key INT, id INT, PRIMARY KEY (id, second_key))";
    project.write("t.sql", format!("CREATE TABLE {table}"));

    let main = format!(
        "import tables from \"t.sql\"; class Main {{ public static void main(String[] args) throws Exception {{
        connection db = \"jdbc:h2:mem:\"; ((java.sql.Connection) db).createStatement().execute(\"CREATE TABLE {table}\");
        using db update {{ INSERT INTO t VALUES (1, 2, 3, 4, 5), (1, 6, 7, 8, 9) }};
        for (row r : using db query {{ SELECT * FROM t ORDER BY id }}) System.out.print(r.c);
        for (long n : using db query {{ SELECT COUNT(*) FROM t x NATURAL JOIN t y }}) System.out.print(n);
        for (int n : using db query {{ SELECT MAX(q) FROM t AS x (p, q, r, s, u) }}) System.out.print(n); }} }}"
    );
    assert_eq!(
        project.output_of(&["--features=sql"], &[project.write("Main.java", main)], "Main"),
        "3726"
    );

    let found = errors(&project, &querying("SELECT b FROM t GROUP BY id"));
    assert!(found.len() == 1 && found[0].starts_with("Main.java:3:8: error: `b`"), "{found:?}");
}

#[test]
fn an_insert_in_a_merge_has_no_clause_for_conflicts() {
    let merge = "MERGE INTO t USING t u ON t.a = u.a WHEN NOT MATCHED THEN INSERT (a) VALUES (1) ON CONFLICT (a) DO NOTHING";
    let source = format!(
        "import tables from \"t.sql\" dialect postgresql;\nclass Main {{ void f(connection c) throws Exception {{ using c update {{ {merge} }}; }} }}"
    );
    let found = errors(&project_with("CREATE TABLE t (a INT)"), &source);
    assert!(
        found.len() == 1
            && found[0].starts_with("Main.java:2:")
            && found[0].contains("no clause for conflicts"),
        "{found:?}"
    );
}

#[test]
fn limits_are_errors() {
    let project = project_with("CREATE TABLE t (n INT)");
    for (operand, limit) in [
        ("(".repeat(5_000) + "1", "200 levels deep"),
        ("NOT ".repeat(5_000) + "TRUE", "200 levels deep"),
        ("1 + ".repeat(40_000) + "1", "65535 words"),
        ("(".repeat(60) + "TRUE" + &", n) < (TRUE, 1)".repeat(60), "a row cannot hold a row"),
    ] {
        let found = errors(&project, &querying(&format!("SELECT {operand} FROM t")));
        assert!(found.len() == 1 && found[0].contains(limit), "{found:?}");
    }
}

#[test]
fn a_self_contained_file_runs_with_an_older_jdbc() {
    let mut project = Project::new(&ablej::COMPOSITION);
    project.class_path = vec![jar("h2")];
    let translation =
        project.ablej(["--features=sql", "--release=8", "translate", "tests/cases/Places.java"]);
    let path = project.write("Places.java", translation.succeeded());
    project.javac(["--release", "8", &path.to_string_lossy()]).succeeded();
    assert!(project.java("Places").succeeded().contains("ooo1999"));
}

#[test]
fn a_statement_may_be_longer_than_a_string_constant() {
    let mut project = Project::new(&ablej::COMPOSITION);
    project.class_path = vec![jar("h2")];
    let query = format!("SELECT LENGTH('{}')", "é😀".repeat(20_000));
    let main = format!(
        "connection c = \"jdbc:h2:mem:\"; for (int n : using c query {{ {query} }}) System.out.print(n);"
    );

    let path = project.write(
        "Main.java",
        format!(
            "class Main {{ public static void main(String[] a) throws Exception {{ {main} }} }}"
        ),
    );
    assert_eq!(project.output_of(&["--features=sql"], &[path], "Main"), "60000");
}

#[test]
fn a_kind_of_connection_keeps_its_tables_in_a_class_file() {
    let project = Project::new(&ablej::COMPOSITION);
    let library = project
        .translate(&["--features=sql"], &["tests/cases/kinds/shop/Shop.java".into()])
        .succeeded();
    project.javac(library.lines()).succeeded();

    let client = "class Main { void f(shop.Shop s) throws Exception {
        for (String title : using s.stock query { SELECT title FROM item WHERE id = 1 }) establish s.stock;
        using s.stock update { DELETE FROM item WHERE titel = 'pen' };
    } }";
    let messages =
        project.translate(&["--features=sql"], &[project.write("Main.java", client)]).messages();
    assert!(
        matches!(&messages[..], [error] if error.line == 3 && error.text.contains("did you mean `title`")),
        "{messages:?}"
    );
}
