//! Prints a checked statement once for each database, as a plan from which the runtime takes one
//! text.
//!
//! A plan is its version, then sections. `{@PH}` starts the text for PostgreSQL and H2, and `{@D!}`
//! the name of what Derby lacks. In a text, a name in backquotes is one whose case the runtime
//! folds, and braces hold what it fills in:
//!
//! | Hole | Stands for |
//! |---|---|
//! | `{v0}` | The first Java value, with its type; or a list's elements |
//! | `{p0}` | The same, as a column's whole new value, which needs no type |
//! | `{u0}`, `{z0}`, `{a0}` | The same with no type, as a timestamp with a time zone, as an array |
//! | `{c0 #10 *}` | A number of rows, computed in postfix order from values and constants |
//! | `{nT}` | The present time, of the type with this letter |
//! | `{?0}` A `{:}` B `{.}` | A if the list is empty, the number is zero or the test is false, else B |
//! | `{b00ff}` | These bytes, as a value |
//! | `{s}` | Nothing, but from here on the values go by way of session variables |
//! | `{m}` A `{:}` B `{.}` | A on MariaDB, B on MySQL |
//! | `{g}` | Nothing, but the statement is undone if the database warns of a wrong answer |
//! | `{,}` | Takes back the `, ` after a list's last item, or the `ORDER BY` of an empty list |
//! | `{=}` | The same, but an empty list throws |
//! | `{w}`, `{!text}` | Throws, because no condition is left, or because the database lacks this |
//! | `{(}`, `{'}` | An opening brace, a backquote |
//! | `{x20ac}` | A UTF-16 unit beyond Latin-1, in a name too |

mod call;
mod cast;
mod change;
mod condition;
mod expression;
mod native;
mod number;
mod optional;
mod query;
mod time;

use crate::check::Findings;
use crate::language::ast::Statement;
use crate::language::{Database, Database::*, SqlName, TableName};
use std::collections::HashMap;

const VERSION: &str = "3";
/// Where a database lacks something, an operand may be printed several times. This bounds how that
/// compounds.
const LONGEST: usize = 1 << 20;

struct Printer<'a> {
    database: Database,
    dialect: Option<Database>,
    /// Where each Java value starts in the source, in order.
    parameters: &'a [u32],
    /// The first thing that the database cannot do.
    lacking: Option<String>,
    /// The parts of a `WITH` that are written out wherever they are used.
    inlined: HashMap<SqlName, String>,
    /// Whether this is a condition on rows, where it is all one whether it is false or unknown.
    is_filter: bool,
    has_recursion: bool,
    /// Whether an `UPDATE` reads a column that it also sets.
    has_exchange: bool,
    /// Whether some value is computed in a way that MariaDB may only warn of.
    may_warn: bool,
    /// The table that a statement changes, which MySQL lets its subqueries read only from a copy.
    changed: Option<String>,
    /// While MySQL's assignments are printed, the target's columns that are read from a copy.
    copied: Vec<(SqlName, SqlName)>,
}

pub fn plan(statement: &Statement, findings: &Findings, dialect: Option<Database>) -> String {
    let parameters: Vec<u32> = findings.parameters.keys().copied().collect();
    let mut sections: Vec<(String, Result<String, String>)> = Vec::new();
    for &database in Database::ALL {
        let foreign = findings
            .extras
            .iter()
            .find(|extra| !extra.is_portable && !extra.dialects.contains(&database));
        let lacking = foreign.map(|extra| escape(&extra.feature));
        let inlined = HashMap::new();

        let printer = Printer {
            database,
            dialect,
            parameters: &parameters,
            lacking,
            inlined,
            is_filter: false,
            has_recursion: false,
            has_exchange: false,
            may_warn: false,
            changed: None,
            copied: Vec::new(),
        };

        let text = printer.statement(statement);
        match sections.iter_mut().find(|(_, earlier)| *earlier == text) {
            Some((letters, _)) => letters.push(letter(database)),
            None => sections.push((letter(database).into(), text)),
        }
    }

    let section = |(letters, text)| match text {
        Ok(text) => format!("{{@{letters}}}{text}"),
        Err(feature) => format!("{{@{letters}!}}{feature}"),
    };
    in_latin_1(
        &sections
            .into_iter()
            .map(section)
            .fold(VERSION.to_owned(), |plan, section| plan + &section),
    )
}

/// The text in the characters that a template's string can hold. `JdbcPlan.decoded` undoes it.
pub fn in_latin_1(text: &str) -> String {
    let spell = |unit: u16| {
        u8::try_from(unit)
            .map_or_else(|_| format!("{{x{unit:04x}}}"), |byte| char::from(byte).into())
    };
    text.encode_utf16().map(spell).collect()
}

fn letter(database: Database) -> char {
    match database {
        PostgreSql => 'P',
        MariaDb => 'M',
        H2 => 'H',
        Derby => 'D',
        Sqlite => 'S',
        Other => 'O',
    }
}

fn escape(text: &str) -> String {
    text.replace('{', "{(}").replace('`', "{'}")
}

fn join(parts: impl IntoIterator<Item = String>) -> String {
    parts.into_iter().collect::<Vec<_>>().join(", ")
}

impl Printer<'_> {
    fn statement(mut self, statement: &Statement) -> Result<String, String> {
        let text = match statement {
            _ if self.lacking.is_some() => String::new(),
            Statement::Query(query) => self.query(query),
            Statement::Change(change) => self.change(change),
        };

        // MariaDB would stop a recursion after 1,000 steps, and let an assignment see the earlier
        // ones.
        const RECURSION: &str = "max_recursive_iterations = 4294967295";
        const EXCHANGE: &str = "sql_mode = CONCAT(@@sql_mode, ',SIMULTANEOUS_ASSIGNMENT')";

        let settings = match (self.database, self.has_recursion, self.has_exchange) {
            (MariaDb, true, false) => format!("{{m}}SET STATEMENT {RECURSION} FOR {{.}}"),
            (MariaDb, _, true) => format!("{{m}}SET STATEMENT {RECURSION}, {EXCHANGE} FOR {{.}}"),
            (H2, true, _) => "{s}".to_owned(),
            _ => String::new(),
        };

        // In a `DELETE`, MariaDB's strict mode turns no warning into an error.
        let is_delete =
            matches!(statement, Statement::Change(change) if change.verb.starts_with("DELETE"));
        let needs_guard = self.database == MariaDb && is_delete && self.may_warn;
        let guard = if needs_guard { "{m}{g}{.}" } else { "" };
        self.lacking.map_or(Ok(format!("{guard}{settings}{text}")), Err)
    }

    fn lack(&mut self, feature: &str) -> String {
        self.lacking.get_or_insert_with(|| escape(feature));
        String::new()
    }

    fn bounded(&mut self, text: String) -> String {
        if text.len() > LONGEST {
            self.lack("a statement that is this long when it is written out")
        } else {
            text
        }
    }

    fn is(&self, databases: &[Database]) -> bool {
        databases.contains(&self.database)
    }

    /// Always in quotes, so that it can be any word.
    fn name(&self, name: &SqlName) -> String {
        let text = &name.text;
        // SQLite takes a name in double quotes for a string if there is no such column.
        let uses_backquotes = self.is(&[MariaDb, Sqlite]);
        match (!name.is_quoted || uses_backquotes) && !text.contains(['`', '{']) {
            true => format!("`{text}`"),
            false if uses_backquotes => escape(&format!("`{}`", text.replace('`', "``"))),
            false => escape(&format!("\"{}\"", text.replace('"', "\"\""))),
        }
    }

    fn qualified(&self, schema: Option<&SqlName>, name: &SqlName) -> String {
        // PostgreSQL's dumps put every table in `public`, which these three do not have.
        let is_here =
            |schema: &&SqlName| !(schema.is("public") && self.is(&[MariaDb, Derby, Sqlite]));
        schema.filter(is_here).map_or(String::new(), |schema| self.name(schema) + ".")
            + &self.name(name)
    }

    fn table(&self, name: &TableName) -> String {
        self.qualified(name.schema.as_ref(), &name.table.name)
    }

    fn string(&self, text: &str) -> String {
        let quoted = escape(&text.replace('\'', "''"));
        match self.database {
            // What a backslash means there depends on a setting, except in these forms.
            PostgreSql if text.contains('\\') => format!("E'{}'", quoted.replace('\\', "\\\\")),
            // On MySQL the first form has a collation that may clash with the connection's.
            MariaDb if text.contains('\\') => {
                let bytes: String = text.bytes().map(|byte| format!("{byte:02X}")).collect();
                let pieces = quoted.replace('\\', "', _ascii X'5C', '");
                format!("{{m}}_utf8mb4 X'{bytes}'{{:}}CONCAT('{pieces}'){{.}}")
            }
            _ => format!("'{quoted}'"),
        }
    }

    /// An expression that makes SQLite fail with this message, where it would give `NULL` or go on.
    fn failure(&self, message: &str) -> String {
        format!("JSON_EXTRACT('0', '{message}')")
    }
}
