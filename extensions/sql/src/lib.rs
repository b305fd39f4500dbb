//! Embedded SQL, checked against declared tables when translating, with every Java value bound as a
//! parameter.
//!
//! The SQL side knows nothing of Java: `language` parses, `schema` holds the tables, `script` reads
//! schema files, `check` resolves and types a statement, and `print` spells it for each database.
//! `translate` runs those steps, and `problem` holds their errors. The other modules each join one
//! thing to Java: `syntax` with its `markers`, `tables` with its `schema_files`, `connection` with
//! its `stored` form, `using` with its `values`, `row` with its `row_reader`, `report` and
//! `editor`.

mod check;
mod connection;
mod editor;
mod language;
mod markers;
mod print;
mod problem;
mod report;
mod row;
mod row_reader;
mod schema;
mod schema_files;
mod script;
mod stored;
mod syntax;
mod tables;
mod translate;
mod using;
mod values;

use ablej_host::{Extension, Registry};
pub use syntax::{ESTABLISH, LOCAL_SCHEMA, QUERY, REGISTER, SCHEMA, TOKEN, UPDATE};

/// The `sql` feature.
pub static EXTENSION: Extension = Extension {
    name: "sql",
    summary: "Embedded SQL, checked when translating",
    requires: &["foreach"],
    register,
};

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
    stored::register(registry);
    using::register(registry);
    row::register(registry);
    registry.assistant(&editor::Sql);
}
