//! Tables, columns and rows.

use super::appearance::colours;
use super::{Fixture, fixture};

fn using(code: &str) -> Fixture {
    let tables = "import table books [ id INTEGER, title VARCHAR ];\nimport table loans [ id BIGINT, book INTEGER ];";
    fixture(
        "11 sql",
        &format!(
            "{tables}\nclass A {{ void f(connection c, int least) throws Exception {{\n{code}\n}} }}"
        ),
    )
}

fn query(sql: &str) -> Fixture {
    using(&format!("Object o = using c query {{ {sql} }};"))
}

fn looping(body: &str) -> Fixture {
    using(&format!(
        "for (row r : using c query {{ SELECT b.*, id + 1 AS next FROM books b }}) {{\n{body}\n}}"
    ))
}

#[test]
fn a_column_is_that_of_the_nearest_table() {
    assert_eq!(query("SELECT ‸ID FROM books").hover(), "books.id INTEGER");
    assert_eq!(query("SELECT l.‸id FROM books b, loans AS l").hover(), "loans.id BIGINT");
    assert_eq!(
        query("SELECT title FROM books WHERE id IN (SELECT ‸id FROM loans)").hover(),
        "loans.id BIGINT"
    );
    assert_eq!(
        query("SELECT (SELECT MAX(id) FROM loans), ‸id FROM books").hover(),
        "books.id INTEGER"
    );
    assert_eq!(
        query("SELECT id FROM books UNION SELECT ‸id FROM loans").hover(),
        "loans.id BIGINT"
    );
    assert_eq!(
        query("SELECT d.‸title FROM (SELECT title FROM books) d").hover(),
        "books.title VARCHAR"
    );
    assert_eq!(
        using("using c update { INSERT INTO books (‸id) SELECT book FROM loans };").hover(),
        "books.id INTEGER"
    );
    assert_eq!(
        using("using c update { UPDATE loans SET book = 1 WHERE ‸id = 2 };").hover(),
        "loans.id BIGINT"
    );
}

#[test]
fn definitions_and_references() {
    assert_eq!(query("SELECT title FROM ‸books").definition(), "table «books»");
    assert_eq!(query("SELECT ‸b.title FROM books b").definition(), "books «b»");
    assert_eq!(query("SELECT id FROM books WHERE id > ‸least").definition(), "int «least»");
    assert_eq!(query("SELECT id FROM books WHERE id > :(‸least + 1)").definition(), "int «least»");
    assert_eq!(
        query("SELECT ‸title FROM books ORDER BY TITLE").references(),
        "INTEGER, «title», SELECT «title», BY «TITLE»"
    );
    assert_eq!(looping("String s = r.‸title;").definition(), "INTEGER, «title»");
    assert_eq!(looping("long n = r.‸next;").definition(), "AS «next»");
    assert_eq!(looping("String s = r.‸title;").hover(), "String title // VARCHAR");

    let kind =
        "class A { connection Shop \"jdbc:h2:mem:\" with table t [ n INTEGER ]; ‸Shop shop; }";
    assert_eq!(fixture("4 sql", kind).definition(), "connection «Shop»");
}

#[test]
fn a_java_variable_is_renamed_in_sql_unless_a_column_would_capture_it() {
    let mut fixture = query("SELECT title FROM books WHERE id > ‸least OR id = :least");
    let mut rename = |name| fixture.editor.rename(&fixture.path, fixture.offset, name, &|| false);
    assert_eq!(rename("most").unwrap().edits.values().flatten().count(), 3);
    assert!(rename("id").unwrap_err().starts_with("that would change what `least` means"));
}

#[test]
fn completion() {
    assert_eq!(query("SELECT id FROM ‸").completions(), ["books: books", "loans: loans"]);
    assert_eq!(
        query("SELECT l.‸ FROM books, loans l").completions(),
        ["id: BIGINT in loans", "book: INTEGER in loans"]
    );
    query("SELECT ‸ FROM books").offers(&["title: VARCHAR", "least", "!book:"]);
    query("SELECT ti‸").offers(&["title"]);
    query("SELECT id FROM books WH‸").offers(&["WHERE"]);
    query("SELECT id FROM books WHERE id > :le‸").offers(&["least: int"]);
    using("Object o = using c query { SELECT id FROM books WHERE ‸").offers(&["title"]);
    using("for (row r : using c query {\nSELECT id FROM books\nWHERE t‸\n}) {}").offers(&["title"]);
    using("for (row r : using c query { SELECT id FROM books WHERE t‸").offers(&["title"]);
    assert_eq!(looping("r.‸").completions(), ["id: int", "title: String", "next: int"]);
    looping("String s = r.title.‸").offers(&["length"]);
}

#[test]
fn sql_has_colours() {
    let text = "import table t [ n INTEGER ]; class A { void f(connection c, int m) throws Exception { \
        using c update { UPDATE t SET n = ABS(m) WHERE 'a' = 'a' }; } }";
    assert!(colours("4 sql", text).ends_with(
        "using:Keyword c:Parameter update:Keyword UPDATE:Keyword t:Record SET:Keyword n:Field =:Operator ABS:Method \
         (:Operator m:Parameter ):Operator WHERE:Keyword 'a':String =:Operator 'a':String"
    ));
}
