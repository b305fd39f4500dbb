//! Translates queries with no Java around them, for the test that tries them by the ten thousand.

use crate::check::{JavaValue, Surroundings};
use crate::language::{Database, SqlType, tokens_of};
use crate::print::Plan;
use crate::readings;
use crate::schema::Schema;
use crate::script::Reader;
use crate::translate::{Written, translate};
use ablej_host::Span;

/// A schema to check queries against.
pub struct Probe(Schema);

/// A query's text, in which `low` and `high` are Java variables of type `int`.
struct Query<'a>(&'a str);

impl Surroundings for Query<'_> {
    fn text(&self, span: Span) -> &str {
        &self.0[span.start as usize..span.end as usize]
    }

    fn variable(&self, name: &str) -> Option<JavaValue> {
        matches!(name, "low" | "high").then_some(JavaValue::Scalar(SqlType::Integer))
    }
}

impl Probe {
    /// Reads a schema's script.
    pub fn new(dialect: &str, script: &str) -> Probe {
        let mut reader = Reader::new(Database::with_dialect(dialect));
        reader.read("schema.sql".into(), script);
        Probe(reader.finish().0.indexed())
    }

    /// The runtime's code for the first column, and the plan; nothing if the query is refused.
    pub fn translate(&self, query: &str) -> Option<(String, String)> {
        let end = Span::new(query.len() as u32, query.len() as u32);
        let written = Written { tokens: &tokens_of(query), end, gives_rows: true };
        let checked = translate(written, &[&self.0], &Query(query)).0?;

        let Plan::Packed(plan) = checked.plan else { return None };
        Some((readings::code(checked.columns.first()?.ty)?, plan))
    }
}
