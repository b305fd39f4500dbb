//! Keeps the meaning of the types that only one database has: PostgreSQL's arrays and `citext`, and
//! the dates that SQLite stores as numbers. Where a database would mean something else than the
//! checker, it refuses.

use super::Checker;
use super::conversion::cast;
use crate::language::ast::{Cast, Expression, Form};
use crate::language::{Database, SqlType, SqlType::*};
use ablej_host::Span;

/// The type of an array column's elements as the schema spells it, with no length to cut them to.
fn written_element(column: &Expression) -> Option<(SqlType, String)> {
    let Array(&element) = column.ty else { return None };
    let written = column.declared()?.written_type.as_deref()?;
    let name = written.split(['(', '[']).next()?.trim();
    let name = name.strip_suffix(" ARRAY").or(name.strip_suffix(" array")).unwrap_or(name);

    // A domain over an array has no brackets, and `CHAR` with no length has one character.
    let has_brackets = written.contains('[') || written.to_uppercase().ends_with("ARRAY");
    has_brackets.then(|| (element, if element == Char { "bpchar" } else { name }.to_owned()))
}

fn are_alike(a: SqlType, b: SqlType) -> bool {
    (a.is_text() && b.is_text())
        || (a.is_integer() && b.is_integer())
        || (a.is_floating() && b.is_floating())
}

/// Whether the value is one of PostgreSQL's `tsquery`, which to the checker is just an unknown type.
pub(super) fn is_text_query(value: &Expression) -> bool {
    let name = match &value.form {
        Form::Cast(cast) => cast.written.as_deref(),
        Form::Call(call) if call.name.name.is("&&") => {
            return value.operands.iter().any(is_text_query);
        }
        Form::Call(call) => Some(&*call.name.name.text),
        _ => value.declared().and_then(|column| column.written_type.as_deref()),
    };
    name.is_some_and(|name| name.to_uppercase().ends_with("TSQUERY"))
}

fn holds_java_value(value: &Expression) -> bool {
    let is_java = |value: &Expression| matches!(value.form, Form::Java(_));
    let is_list = matches!(&value.form, Form::Call(call) if call.name.name.is("ARRAY[]"));
    is_java(value) || (is_list && value.operands.iter().any(is_java))
}

impl Checker<'_> {
    /// PostgreSQL's operators on arrays want the very same type on both sides. A literal takes the
    /// column's by itself, and this makes Java's values do so too.
    pub(super) fn adapt_to_array(&mut self, column: &Expression, value: &mut Expression) {
        let Some((element, written)) = written_element(column) else { return };
        if self.dialect != Some(Database::PostgreSql) || !holds_java_value(value) {
            return;
        }

        if matches!(value.ty, Array(&given) if are_alike(given, element)) {
            let written = Some(format!("{written}[]"));
            cast(value, column.ty, Cast { written, ..Cast::default() });
        }
    }

    /// The same for a string that a function such as `ARRAY_APPEND` takes as an element.
    pub(super) fn adapt_element(&mut self, column: &Expression, value: &mut Expression) {
        if let Some((element @ (Enum | Caseless), written)) = written_element(column)
            && self.dialect == Some(Database::PostgreSql)
            && value.ty == VarChar
            && holds_java_value(value)
        {
            cast(value, element, Cast { written: Some(written), ..Cast::default() });
        }
    }

    /// Adapts the operands of one operator or function to an array column among them.
    pub(super) fn adapt_to_arrays(&mut self, values: &mut [&mut Expression]) {
        let column = values.iter().find(|value| written_element(value).is_some());
        if let Some(column) = column.map(|column| (**column).clone()) {
            values.iter_mut().for_each(|value| self.adapt_to_array(&column, value));
        }
    }

    /// A string that is sent as `varchar` would make PostgreSQL choose the function that heeds
    /// case.
    pub(super) fn adapt_to_caseless(&mut self, values: &mut [Expression]) {
        if values.iter().any(|value| value.ty == Caseless) {
            let strings = values.iter_mut().filter(|value| value.is_untyped_text());
            strings.for_each(|string| string.ty = Caseless);
        }
    }

    /// SQLite's functions and numbers meet a date as it is stored, which may be in seconds.
    pub(super) fn take_as_stored(&self, value: &mut Expression) {
        let is_column_of_times = value.ty.is_clock() && value.declared().is_some();
        if self.dialect == Some(Database::Sqlite) && is_column_of_times {
            value.wrap(Form::Stored, Vendor);
        }
    }

    /// SQLite makes a number in a `CAST` to a type that it lacks, so `'2020-02-29'` becomes 2020.
    pub(super) fn refuse_cast_to_number(&mut self, at: Span, to: SqlType, written: &str) {
        let is_lacking = match to {
            Blob => !written.to_uppercase().contains("BLOB"),
            _ => to.is_clock() || matches!(to, Uuid | Json),
        };
        if self.dialect != Some(Database::Sqlite) || self.is_view || !is_lacking {
            return;
        }

        let instead = match to {
            Blob => "`CAST(… AS BLOB)`",
            Date => "`date(…)`, whose text can be read as a date",
            Time => "`time(…)`, whose text can be read as a time",
            Timestamp | Instant => "`datetime(…)`, whose text can be read as a timestamp",
            _ => "`CAST(… AS TEXT)`",
        };
        let message = format!("SQLite has no type `{written}`, and would make a number of this");
        self.error(at, "sql-other-meaning", message).help(format!("write {instead}"));
    }

    /// H2's intervals keep their units, so one that is a literal is sent as it is written.
    pub(super) fn keep_unit(&self, value: &mut Expression) {
        if self.dialect != Some(Database::H2) || !matches!(value.form, Form::Interval(_)) {
            return;
        }

        let written = self.surroundings.text(value.span);
        let words: Vec<&str> = written.split_whitespace().collect();
        let is_count = |word: &str| word.trim_matches('\'').parse::<i32>().is_ok();
        if let [_, count, unit] = words[..]
            && count.starts_with('\'')
            && is_count(count)
            && ["YEAR", "HOUR", "MINUTE"].contains(&&*unit.to_uppercase())
        {
            value.form = Form::Keyword(words.join(" "));
            value.operands.clear();
        }
    }

    /// H2 keeps a date a date, and so moves it only by whole days.
    pub(super) fn refuse_clock_on_date(&mut self, at: Span) {
        if self.dialect == Some(Database::H2) && !self.is_view {
            let message = "H2 would move the date by whole days, and drop the rest";
            self.error(at, "sql-other-meaning", message).help("write `CAST(… AS TIMESTAMP)` first");
        }
    }

    /// MySQL and SQLite take a date as a number in `+` and `-`: 20200229 on one, 2020 on the other.
    pub(super) fn refuse_date_as_number(&mut self, at: Span, is_difference: bool) {
        let (database, instead) = match (self.dialect, is_difference) {
            _ if self.is_view => return,
            (Some(Database::MariaDb), true) => ("MySQL", "DATEDIFF(a, b)"),
            (Some(Database::MariaDb), false) => ("MySQL", "a + INTERVAL n DAY"),
            (Some(Database::Sqlite), true) => ("SQLite", "julianday(a) - julianday(b)"),
            (Some(Database::Sqlite), false) => ("SQLite", "a + INTERVAL n DAY"),
            _ => return,
        };

        let message =
            format!("{database} would compute with the date's digits, and not count days");
        self.error(at, "sql-other-meaning", message).help(format!("write `{instead}`"));
    }
}
