//! Schema files that are stale, odd or wrong, and Flyway's folders.

use ablej_testing::Project;

/// The diagnostics for one query on line 2, each without its folder.
fn check(files: &[(&str, &str)], import: &str, query: &str) -> Vec<String> {
    let project = Project::new(&ablej::COMPOSITION);
    files.iter().for_each(|(name, text)| _ = project.write(name, text));
    let source = format!(
        "import tables from {import}; class Main {{ Object f(connection c) throws Exception {{ return using c query {{\n{query} }}; }} }}"
    );
    let path = project.write("Main.java", source);

    let ran = project.ablej([
        "--features=sql",
        "check",
        "--message-format=short",
        &path.to_string_lossy(),
    ]);
    assert!(ran.status <= 1, "{files:?}: {}", ran.err);
    ran.err.lines().map(|line| line.replace(&*project.path("").to_string_lossy(), "")).collect()
}

/// Each diagnostic must start and go on as its pair says.
#[track_caller]
fn assert_says(found: Vec<String>, wanted: &[(&str, &str)]) {
    let fits = |(line, (start, part)): (&String, &(&str, &str))| {
        line.starts_with(start) && line.contains(part)
    };
    assert!(
        found.len() == wanted.len() && found.iter().zip(wanted).all(fits),
        "wanted {wanted:?}, found {found:#?}"
    );
}

fn after(statement: &str, query: &str) -> Vec<String> {
    check(
        &[(
            "s.sql",
            &format!(
                "CREATE TABLE t (id INT, a INT); CREATE VIEW v AS SELECT a FROM t;\n{statement}"
            ),
        )],
        "\"s.sql\"",
        query,
    )
}

#[test]
fn what_could_change_a_table_and_is_not_understood_gets_a_warning() {
    for (statement, reason) in [
        ("DO $$ BEGIN ALTER TABLE t DROP a; END $$;", "the code that it runs"),
        (
            "CREATE PROCEDURE p() BEGIN ALTER TABLE t DROP a; END; CALL p();",
            "the code that it runs",
        ),
        (
            "CREATE FUNCTION f() RETURNS void AS 'DROP TABLE t' LANGUAGE sql; SELECT f();",
            "the code that it runs",
        ),
        ("EXEC sp_rename 't.a', 'b';", "the code that it runs"),
        ("SELECT a INTO u FROM t;", "the code that it runs"),
        ("\\i more.sql", "other files are not read"),
        ("SOURCE more.sql;", "`SOURCE` is not known"),
        ("ROLLBACK;", "`ROLLBACK` is not known"),
        ("ALTER TABLE t SPLIT a;", "expected"),
        ("ALTER TABLE t DROP COLUMN b;", "`t` has no column `b`"),
        ("ALTER TABLE u ADD b INT;", "there is no table `u`"),
        ("CREATE TABLE u (n INT CHECK (n > 0);", "a `(` is never closed"),
        ("CREATE TABLE s.u (n INT); DROP TABLE u;", "`u` may or may not be `s.u`"),
        ("CREATE TABLE u OF person;", "it lists no columns"),
    ] {
        assert_says(
            after(statement, "SELECT a FROM t"),
            &[(
                "s.sql:2:",
                &format!(
                    "warning: this statement could change a table, and is not understood: {reason}"
                ),
            )],
        );
    }
}

#[test]
fn what_changes_no_table_passes_in_silence() {
    let statements = "CREATE UNIQUE INDEX i ON t (a); ALTER TABLE t OWNER TO me; ALTER TABLE t_id_seq OWNER TO me; GRANT CREATE ON t TO me;
        ALTER PUBLICATION p DROP TABLE t; DO $$ BEGIN PERFORM 1; END $$; DROP TABLE IF EXISTS u; ALTER TABLE IF EXISTS u DROP a;
        ALTER TABLE t ALTER a SET DEFAULT 1, ALTER COLUMN a DROP NOT NULL, ADD CONSTRAINT c CHECK (a > 0), DROP CONSTRAINT c;";
    assert_says(after(statements, "SELECT a + 1 FROM t"), &[]);
}

#[test]
fn a_primary_key_lasts_until_it_is_dropped() {
    let query = "SELECT a FROM t GROUP BY id";
    let key = "ALTER TABLE t MODIFY id INT NOT NULL PRIMARY KEY;";
    let dropping = |name| after(&format!("{key} ALTER TABLE t DROP CONSTRAINT {name};"), query);

    assert_says(dropping("t_pkg_id_fkey"), &[]);
    for name in ["t_pkey", "PK_T", "\"pkT\""] {
        assert_says(dropping(name), &[("Main.java:2:8: error", "`a`")]);
    }
}

#[test]
fn what_is_gone_is_an_error_where_a_query_uses_it() {
    let column = ("Main.java:2:8: error", "`a`");
    let table = ("Main.java:2:15: error", "no table");
    assert_says(after("ALTER TABLE t RENAME a TO b;", "SELECT a FROM t"), &[column]);
    assert_says(after("ALTER TABLE t RENAME a TO b;", "SELECT a FROM v"), &[]);
    assert_says(after("ALTER TABLE t DROP a CASCADE;", "SELECT a FROM v"), &[table]);
    assert_says(after("DROP VIEW v\nALTER TABLE t DROP a", "SELECT a FROM t"), &[column]);
    assert_says(
        after("ALTER TABLE t DROP a;", "SELECT a FROM v"),
        &[table, ("s.sql:1:57: warning", "the view `v` no longer works")],
    );
    assert_says(
        after("CREATE TABLE u () INHERITS (t); ALTER TABLE t RENAME a TO b;", "SELECT a FROM u"),
        &[column],
    );
    assert_says(
        after(
            "CREATE DOMAIN d INT; CREATE TABLE u (n INT, a d); DROP DOMAIN d CASCADE;",
            "SELECT a FROM u",
        ),
        &[column],
    );

    let function = "CREATE FUNCTION f() RETURNS INT AS 'SELECT 1' LANGUAGE sql;";
    assert_says(
        after(
            &format!("{function} CREATE VIEW u AS SELECT f() AS a; DROP FUNCTION f() CASCADE;"),
            "SELECT a FROM u",
        ),
        &[table],
    );

    assert_says(
        after("CREATE TABLE s.u (a INT); DROP SCHEMA s CASCADE;", "SELECT a FROM u"),
        &[table],
    );
}

#[test]
fn a_mistake_is_one_error_at_its_line() {
    assert_says(
        after("INSERT INTO t VALUES ('open);", "SELECT b FROM u"),
        &[("s.sql:2:23: error", "this quotation is never closed")],
    );
    assert_says(
        after("CREATE TABLE é (n INT, N INT);", "SELECT a FROM t"),
        &[("s.sql:2:24: error", "the column `N` is declared twice")],
    );
    assert_says(
        check(&[("s.sql", "SELECT 1;")], "\"s.sql\"", "SELECT a FROM t"),
        &[("Main.java:1:20: error", "leaves no table")],
    );
    assert_says(
        check(&[], "\"s.sql\" dialect oracle", "SELECT a::text FROM t"),
        &[("Main.java:1:36: error", "there is no dialect `oracle`")],
    );
}

#[test]
fn a_bare_name_finds_the_only_table_that_has_it() {
    let tables = "CREATE TABLE x.u (n INT); CREATE TABLE y.u (n INT); CREATE TABLE x.t (n INT);";
    assert_says(
        after(tables, "SELECT n FROM u"),
        &[("Main.java:2:15: error", "it may be `x.u` or `y.u`")],
    );
    assert_says(after(tables, "SELECT a, y.u.n FROM t, y.u"), &[]);
}

#[test]
fn h2_cannot_move_a_date_by_hours() {
    let schema = [("s.sql", "CREATE TABLE t (began DATE)")];
    assert_says(
        check(&schema, "\"s.sql\" dialect h2", "SELECT began + INTERVAL '1' HOUR FROM t"),
        &[("Main.java:2:8: error", "H2 would move the date by whole days")],
    );
}

#[test]
fn a_dialect_has_only_its_own_syntax() {
    let checked = |dialect: &str, query| {
        check(
            &[("s.sql", "CREATE TABLE t (a INT)")],
            &format!("\"s.sql\" dialect {dialect}"),
            query,
        )
    };

    assert_says(
        checked("mysql", "SELECT a::text FROM t"),
        &[(
            "Main.java:2:9: error",
            "`::` needs `dialect postgresql` or `h2`, and these tables have `mysql`",
        )],
    );

    assert_says(
        checked("postgresql", "SELECT * FROM generate_series(1, b)"),
        &[("Main.java:2:34: error", "`b`")],
    );
    assert_says(
        checked(
            "sqlite",
            "INSERT INTO t VALUES (1) ON CONFLICT (a) DO UPDATE SET a = excluded.b RETURNING a",
        ),
        &[("Main.java:2:69: error", "has no column `b`")],
    );
}

#[test]
fn migrations_run_in_flyways_order() {
    let mut files = vec![
        ("db/V2__start.sql", "CREATE TABLE ${schema}.t (a INT);"),
        ("db/later/V10__rename.sql", "ALTER TABLE t RENAME a TO b;"),
        ("db/V10.1__again.sql", "ALTER TABLE t RENAME b TO c;"),
        ("db/V10_2__once_more.sql", "ALTER TABLE t RENAME c TO d;"),
        ("db/R__a_view.sql", "CREATE OR REPLACE VIEW v AS SELECT d FROM t;"),
        ("db/U10__undo.sql", "DROP TABLE t;"),
        ("db/notes.sql", "DROP TABLE t;"),
    ];

    assert_says(check(&files, "\"db\"", "SELECT d + 1 FROM v"), &[]);
    files.push(("db/V11__odd.sql", "\nALTER TABLE t DROP a;"));
    assert_says(
        check(&files, "\"db\"", "SELECT d FROM t"),
        &[("db/V11__odd.sql:2:15: warning", "no column `a`")],
    );
    files.push(("db/V02.0__twin.sql", ""));
    assert_says(
        check(&files, "\"db\"", "SELECT d FROM t"),
        &[("Main.java:1:20: error", "have the same version")],
    );
}

#[test]
fn damaged_scripts_never_break_the_translator() {
    let mut random = fastrand::Rng::with_seed(3);
    let project = Project::new(&ablej::COMPOSITION);
    let mut sources = Vec::new();
    for index in 0..400 {
        let dialect = ["postgresql", "mysql", "h2", "derby", "sqlite"][index % 5];
        let script =
            std::fs::read_to_string(format!("tests/schemas/{dialect}.sql")).expect("a script");
        let mut words: Vec<&str> = script.split_inclusive([' ', '(', ')', ',']).collect();
        for _ in 0..12 {
            let at = random.usize(..words.len());
            let other = words[random.usize(..words.len())];
            words[at] = if random.bool() { "" } else { other };
        }

        project.write(format!("{index}.sql"), words.concat());
        let import = format!(
            "import tables from \"{index}.sql\" {};",
            if index % 3 == 0 { String::new() } else { format!("dialect {dialect}") }
        );
        sources
            .push(project.write(format!("C{index}.java"), format!("{import} class C{index} {{}}")));
    }

    let ran = project.translate(&["--features", "sql"], &sources);
    assert_eq!(ran.status, 1, "{}", ran.err);
    assert!(ran.messages().iter().all(|message| message.text.starts_with("[sql-")), "{}", ran.err);
}
