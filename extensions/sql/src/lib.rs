//! Embedded SQL, checked against declared tables when translating, with every Java value bound as a parameter.
//!
//! The SQL side knows nothing of Java: `language` parses, `schema` holds the tables, `script` reads schema files,
//! `check` resolves and types a statement, and `print` spells it for each database. The other modules each join one
//! thing to Java: `markers`, `tables` with its `schema_files`, `connection`, `using` with its `values`, and `row`.

mod check;
mod connection;
mod language;
mod markers;
mod print;
mod problem;
mod row;
mod schema;
mod schema_files;
mod script;
mod tables;
mod translate;
mod using;
mod values;

use ablej_host::{Extension, Production, Registry, Sort, sort};

/// The `sql` feature.
pub static EXTENSION: Extension =
    Extension { name: "sql", summary: "Embedded SQL, checked when translating", requires: &["foreach"], register };

const SCHEMA_PARTS: &[Sort] = &[sort::IDENTIFIER, sort::EXPRESSION, sort::PART];

/// Tables declared among imports or members: the kind of connection?, its URL or a schema file's name?, the tokens?
/// With a file, the tokens are its dialect.
pub static SCHEMA: Production = Production::new("tables", sort::DECLARATION, SCHEMA_PARTS);
/// Like [`SCHEMA`], among statements.
pub static LOCAL_SCHEMA: Production = Production::new("local tables", sort::STATEMENT, SCHEMA_PARTS);
/// `register driver`: the class's name.
pub static REGISTER: Production = Production::new("register driver", sort::STATEMENT, &[sort::EXPRESSION]);
/// `establish`: the variable.
pub static ESTABLISH: Production = Production::new("establish", sort::STATEMENT, &[sort::EXPRESSION]);
/// `using … query`: the connection, and the tokens.
pub static QUERY: Production = Production::new("query", sort::EXPRESSION, &[sort::EXPRESSION, sort::PART]);
/// `using … update`: the connection, and the tokens.
pub static UPDATE: Production = Production::new("update", sort::EXPRESSION, &[sort::EXPRESSION, sort::PART]);
/// One token of SQL. That of `:name` or `:(expression)` has the Java as its child.
pub static TOKEN: Production = Production::new("SQL token", sort::PART, &[sort::EXPRESSION]);

const RUNTIME: &[(&str, &str)] = &[
    ("Sql", include_str!("../runtime/Sql.java")),
    ("SqlDialect", include_str!("../runtime/SqlDialect.java")),
    ("SqlObjects", include_str!("../runtime/SqlObjects.java")),
    ("SqlPlainText", include_str!("../runtime/SqlPlainText.java")),
    ("SqlPlan", include_str!("../runtime/SqlPlan.java")),
    ("SqlReflection", include_str!("../runtime/SqlReflection.java")),
    ("SqlResults", include_str!("../runtime/SqlResults.java")),
    ("SqlRow", include_str!("../runtime/SqlRow.java")),
    ("SqlRows", include_str!("../runtime/SqlRows.java")),
    ("SqlSpool", include_str!("../runtime/SqlSpool.java")),
    ("SqlStatement", include_str!("../runtime/SqlStatement.java")),
    ("SqlTimes", include_str!("../runtime/SqlTimes.java")),
    ("SqlValue", include_str!("../runtime/SqlValue.java")),
];

fn register(registry: &mut Registry) {
    RUNTIME.iter().for_each(|(name, source)| registry.runtime(name, source));
    registry.part(&TOKEN);
    markers::register(registry);
    tables::register(registry);
    connection::register(registry);
    using::register(registry);
    row::register(registry);
}
