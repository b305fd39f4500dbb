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
//! | `{y0}` A `{:}` B `{.}` | The opposite choice, which only a readable text turns into |
//! | `{m}` A `{:}` B `{.}` | A on MariaDB, B on MySQL |
//! | `{g}` | Nothing, but the statement is undone if the database warns of a wrong answer |
//! | `{o}` | Nothing, but a warning that MySQL converted some value is no mistake |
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
mod readable;
mod time;

use crate::check::Findings;
use crate::language::ast::Statement;
use crate::language::{Database, Database::*, SqlName, TableName};
use readable::OnlyTable;
pub use readable::Readable;
use std::collections::HashMap;

const VERSION: &str = "3";
/// Where a database lacks something, an operand may be printed several times. This bounds how that
/// compounds.
const LONGEST: usize = 1 << 20;

struct Printer<'a> {
    database: Database,
    dialect: Option<Database>,
    /// Whether names go without quotes where they can.
    is_readable: bool,
    /// In readable text, the table whose name is left out before its columns.
    only_table: Option<OnlyTable>,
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

/// What a translation hands to the runtime.
pub enum Plan {
    Packed(String),
    Readable(Readable),
}

/// A database's text, or the name of what it lacks.
type Text = Result<String, String>;

/// A checked statement, with all that printing it needs.
pub struct Printable<'a> {
    pub statement: &'a Statement,
    pub findings: &'a Findings,
    pub dialect: Option<Database>,
    pub has_subquery: bool,
}

impl Printable<'_> {
    pub fn plan(&self, wants_readable: bool) -> Plan {
        let readable = wants_readable.then(|| self.readable()).flatten();
        readable.map_or_else(|| Plan::Packed(self.packed()), Plan::Readable)
    }

    fn packed(&self) -> String {
        let mut plan = VERSION.to_owned();
        for (databases, text) in self.sections(Database::ALL, false) {
            let letters: String = databases.into_iter().map(letter).collect();
            plan += &match text {
                Ok(text) => format!("{{@{letters}}}{text}"),
                Err(feature) => format!("{{@{letters}!}}{feature}"),
            };
        }
        in_latin_1(&plan)
    }

    /// The dialect's text, or else standard SQL, comes first. Beside a dialect's only H2's is kept,
    /// since tests often run there.
    fn readable(&self) -> Option<Readable> {
        let databases = match self.dialect {
            Some(H2) => vec![H2],
            Some(dialect) => vec![dialect, H2],
            None => [Other].iter().chain(Database::DIALECTS).copied().collect(),
        };

        let mut texts = Vec::new();
        for (databases, text) in self.sections(&databases, true) {
            match text {
                Ok(text) => texts.push((databases, readable::respelled(&text)?)),
                Err(_) if self.dialect.is_some() && !texts.is_empty() => {}
                Err(feature) => texts.push((databases, readable::lacking(&feature))),
            }
        }

        let (_, usual) = texts.remove(0);
        texts.retain(|(_, text)| text != usual.trim_start_matches("{lenient}"));
        Some(Readable { usual, others: texts })
    }

    /// Each different text, with the databases that get it.
    fn sections(&self, databases: &[Database], is_readable: bool) -> Vec<(Vec<Database>, Text)> {
        let parameters: Vec<u32> = self.findings.parameters.keys().copied().collect();
        let mut sections: Vec<(Vec<Database>, Text)> = Vec::new();
        for &database in databases {
            let text = self.printer(database, &parameters, is_readable).statement(self.statement);
            match sections.iter_mut().find(|(_, earlier)| *earlier == text) {
                Some((alike, _)) => alike.push(database),
                None => sections.push((vec![database], text)),
            }
        }
        sections
    }

    fn printer<'p>(
        &self,
        database: Database,
        parameters: &'p [u32],
        is_readable: bool,
    ) -> Printer<'p> {
        let mut extras = self.findings.extras.iter();
        let foreign =
            extras.find(|extra| !extra.is_portable && !extra.dialects.contains(&database));
        let may_imply_table = is_readable && !self.has_subquery;

        Printer {
            database,
            dialect: self.dialect,
            is_readable,
            only_table: may_imply_table.then(|| OnlyTable::of(self.statement)).flatten(),
            parameters,
            lacking: foreign.map(|extra| escape(&extra.feature)),
            inlined: HashMap::new(),
            is_filter: false,
            has_recursion: false,
            has_exchange: false,
            may_warn: false,
            changed: None,
            copied: Vec::new(),
        }
    }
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
    fn statement(mut self, statement: &Statement) -> Text {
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

        let warnings = match statement {
            _ if self.database != MariaDb || !self.may_warn => "",
            Statement::Query(_) if self.is_at_home() => "{o}",
            // In a `DELETE`, MariaDB's strict mode turns no warning into an error, and MySQL's
            // does so only after the rows before it are gone.
            Statement::Change(change) if change.verb.starts_with("DELETE") => "{g}",
            _ => "",
        };
        self.lacking.map_or(Ok(format!("{warnings}{settings}{text}")), Err)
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

    /// In quotes, so that it can be any word. Readable text has them only where they are needed.
    fn name(&self, name: &SqlName) -> String {
        let text = &name.text;
        if self.is_readable && readable::is_plain(name) {
            return text.clone();
        }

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
