//! Embedded SQL, checked against declared tables when translating, with every Java value bound as a parameter.
//!
//! `language` reads SQL and knows nothing of Java's types; `check` resolves and types a statement. The other modules
//! each join one thing to Java: `tables`, `connection`, `using` with its `values`, and `row`.

mod check;
mod connection;
mod language;
mod markers;
mod row;
mod tables;
mod using;
mod values;

use ablej_host::{Extension, Production, Registry, Sort, sort};

/// The `sql` feature.
pub static EXTENSION: Extension =
    Extension { name: "sql", summary: "Embedded SQL, checked when translating", requires: &["foreach"], register };

const SCHEMA_PARTS: &[Sort] = &[sort::IDENTIFIER, sort::EXPRESSION, sort::PART];

/// Tables declared among imports or members: the kind of connection?, its URL or a DDL file's name?, the tokens?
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

fn register(registry: &mut Registry) {
    registry.runtime("Sql", include_str!("../runtime/Sql.java"));
    registry.runtime("SqlDialect", include_str!("../runtime/SqlDialect.java"));
    registry.runtime("SqlResults", include_str!("../runtime/SqlResults.java"));
    registry.runtime("SqlRow", include_str!("../runtime/SqlRow.java"));
    registry.runtime("SqlRows", include_str!("../runtime/SqlRows.java"));
    registry.runtime("SqlValue", include_str!("../runtime/SqlValue.java"));
    registry.part(&TOKEN);
    markers::register(registry);
    tables::register(registry);
    connection::register(registry);
    using::register(registry);
    row::register(registry);
}
