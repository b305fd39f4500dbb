//! Which checked values can be `NULL`. Java's values, and columns of which the schema does not say,
//! are trusted. The answer only informs checkers of Java: a `NULL` is read safely either way.

use super::grouping::has_sets;
use super::names::Visible;
use crate::language::ast::{Body, Call, Expression, Form, Item, Query, Select};

const NEVER_NULL: &[&str] = &[
    "COUNT",
    "ROW_NUMBER",
    "RANK",
    "DENSE_RANK",
    "PERCENT_RANK",
    "CUME_DIST",
    "NTILE",
    "IS TRUE",
    "IS FALSE",
    "TOTAL",
    "ARRAY[]",
    "ARRAY",
    "GROUPING",
    "NEXTVAL",
    "NEXT VALUE FOR",
    "CONCAT_WS",
    "JSON_BUILD_OBJECT",
    "JSON_OBJECT",
    "JSON_ARRAY",
    "ISNULL",
    "<=>",
    "TYPEOF",
];

/// The dialects' functions that give `NULL` only for a `NULL`, as the portable ones do.
const STRICT: &[&str] = &[
    "+",
    "-",
    "*",
    "||",
    "~",
    "&",
    "@>",
    "CONCAT",
    "GREATEST",
    "LENGTH",
    "SUBSTR",
    "LEFT",
    "MD5",
    "DATE_TRUNC",
    "TO_CHAR",
    "AT TIME ZONE",
    "EXTRACT EPOCH",
    "INITCAP",
    "SPLIT_PART",
    "BTRIM",
    "REGEXP_REPLACE",
    "CARDINALITY",
    "ARRAY_AGG",
    "GROUP_CONCAT",
    "TRUNC",
    "LPAD",
    "COLLATE",
    "GENERATE_SERIES",
    "STRPOS",
    "MATCH",
    "BM25",
    "HIGHLIGHT",
];

/// What is known of the rows that a list of columns is computed from.
#[derive(Default)]
pub struct Rows<'a> {
    /// The values that `WHERE` shows not to be `NULL`.
    present: Vec<&'a Expression>,
    /// Whether an aggregate always has a row to work on.
    has_groups: bool,
    /// With `ROLLUP` and the like, a key is `NULL` in some groups.
    has_totals: bool,
}

impl<'a> Rows<'a> {
    pub fn of(select: &'a Select) -> Rows<'a> {
        let has_totals = has_sets(select);
        let has_groups = !select.groups.is_empty() && !has_totals;
        let mut rows = Rows { present: Vec::new(), has_groups, has_totals };
        select.filter.iter().for_each(|filter| rows.assume(filter));
        rows
    }

    fn assume(&mut self, condition: &'a Expression) {
        match (&condition.form, &condition.operands[..]) {
            (Form::Logic("AND"), both) => both.iter().for_each(|side| self.assume(side)),
            (Form::Not, [test]) if test.form == Form::IsNull => self.present.extend(&test.operands),
            (Form::Comparison(symbol), both) if !symbol.starts_with("IS") => {
                self.present.extend(both)
            }
            (Form::Like { .. } | Form::Between | Form::In, [value, ..]) => self.present.push(value),
            _ => {}
        }
    }

    pub fn can_be_null(&self, value: &Expression) -> bool {
        let operands = &value.operands[..];
        match &value.form {
            Form::Column(_) if self.has_totals => true,
            _ if self.present.contains(&value) => false,
            Form::Column(column) => column.is_nullable,
            Form::Null => true,
            Form::IsNull | Form::Exists | Form::Comparison("IS DISTINCT FROM") => false,
            Form::Subquery(query, _) => subquery_can_be_null(query),
            Form::Call(call) => self.call_can_be_null(call, operands),
            &Form::Case { has_subject } => {
                let arms = &operands[usize::from(has_subject)..];
                let results = arms.chunks(2).filter_map(<[Expression]>::last);
                let has_else = arms.len() % 2 == 1;
                !has_else || results.into_iter().any(|result| self.can_be_null(result))
            }
            _ => operands.iter().any(|operand| self.can_be_null(operand)),
        }
    }

    fn call_can_be_null(&self, call: &Call, arguments: &[Expression]) -> bool {
        let Some(function) = call.function else { return true };
        let name = function.name();
        let is_portable = function.is_portable();
        let any = |values: &[Expression]| values.iter().any(|value| self.can_be_null(value));
        let frame = call.window.as_ref().and_then(|window| window.frame.as_ref());
        let may_have_no_rows = frame.is_some() || (call.window.is_none() && !self.has_groups);

        match name {
            _ if NEVER_NULL.contains(&name) => false,
            _ if function.is("aggregate") && (may_have_no_rows || call.filter.is_some()) => true,
            "CONCAT" if is_portable => false,
            "COALESCE" | "IFNULL" | "GREATEST" | "LEAST" if is_portable => {
                arguments.iter().all(|argument| self.can_be_null(argument))
            }
            "LAG" | "LEAD" if arguments.len() < 3 => true,
            "FIRST_VALUE" | "LAST_VALUE" if frame.is_some() => true,
            "NULLIF" | "NTH_VALUE" | "STDDEV_SAMP" | "VAR_SAMP" => true,
            "IF" | "IIF" | "CASEWHEN" => any(arguments.get(1..).unwrap_or_default()),
            _ if is_portable || arguments.is_empty() || STRICT.contains(&name) => any(arguments),
            _ => true,
        }
    }
}

/// A subquery is `NULL` when it has no row.
fn subquery_can_be_null(query: &Query) -> bool {
    let Body::Select(select) = &query.body else { return true };
    let always_has_row = select.is_one_row && select.having.is_none() && query.offset.is_none();
    match &select.items[..] {
        [Item::One(value, _)] if always_has_row => Rows::of(select).can_be_null(value),
        _ => true,
    }
}

/// Marks the side of an outer join that may have no row.
pub fn make_optional(side: &mut Visible) {
    let relations = side.relations.iter_mut().filter_map(|relation| relation.fields.as_mut());
    for field in relations.flatten().chain(&mut side.fields) {
        if let Form::Column(column) = &mut field.value.form {
            column.is_nullable = true;
        }
    }
}
