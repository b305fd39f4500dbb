//! Embedded SQL, checked against declared tables when translating, with every Java value bound as a
//! parameter.
//!
//! The SQL side knows nothing of Java: `language` parses, `schema` holds the tables, `script` reads
//! schema files, `check` resolves and types a statement, and `print` spells it for each database.
//! `translate` runs those steps, `problem` holds their errors, and `probe` opens them to a test.
//! The other modules each join one thing to Java:
//!
//! | Module | With | Is about |
//! |---|---|---|
//! | `syntax` | `markers` | What the user writes |
//! | `tables` | `schema_files` | Declared tables |
//! | `connection` | `stored` | The type `connection` |
//! | `using`, `batch` | `operands`, `values` | Running a statement |
//! | `row`, `results` | `row_fields`, `row_reader`, `readings`, `containers` | Loops over queries, and queries as values |
//! | `target`, `widening` | `callee` | What the place of a query, or of a row's field, asks for |
//! | `transaction` | `closing` | The block, and how it and a loop end |
//! | `report`, `editor`, `runtime` | | Diagnostics, editors, and the Java that translations call |

mod batch;
mod callee;
mod check;
mod closing;
mod connection;
mod containers;
mod editor;
mod language;
mod markers;
mod operands;
mod print;
mod probe;
mod problem;
mod readings;
mod report;
mod results;
mod row;
mod row_fields;
mod row_reader;
mod runtime;
mod schema;
mod schema_files;
mod script;
mod stored;
mod syntax;
mod tables;
mod target;
mod transaction;
mod translate;
mod using;
mod values;
mod widening;

use ablej_host::{Extension, Registry};
#[doc(hidden)]
pub use probe::Probe;
pub use syntax::{
    BATCH, ESTABLISH, LOCAL_SCHEMA, QUERY, REGISTER, SCHEMA, TOKEN, TRANSACTION, UPDATE,
};

/// The `sql` feature.
pub static EXTENSION: Extension = Extension {
    name: "sql",
    summary: "Embedded SQL, checked when translating",
    requires: &["foreach"],
    register,
};

fn register(registry: &mut Registry) {
    registry.ignores_plain_methods();
    runtime::register(registry);
    registry.part(&TOKEN);
    markers::register(registry);
    tables::register(registry);
    connection::register(registry);
    stored::register(registry);
    using::register(registry);
    batch::register(registry);
    row::register(registry);
    transaction::register(registry);
    closing::register(registry);
    registry.assistant(&editor::Sql);
}
