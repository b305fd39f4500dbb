//! Names, and which spellings find them.

use ablej_host::Span;
use std::fmt;

/// The name of a table or a column.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct SqlName {
    /// As written, without any quotes.
    pub text: String,
    pub is_quoted: bool,
    /// Dump tools quote names that people write bare, so a schema file's names are found more
    /// freely.
    pub is_from_file: bool,
}

impl SqlName {
    pub fn plain(text: impl Into<String>) -> SqlName {
        SqlName { text: text.into(), is_quoted: false, is_from_file: false }
    }

    /// What the standard compares it by: an unquoted name stands for its upper case.
    pub fn key(&self) -> String {
        if self.is_quoted { self.text.clone() } else { self.text.to_uppercase() }
    }

    /// Whether `used` refers to what is declared with this name.
    pub fn is_found_by(&self, used: &SqlName) -> bool {
        match (self.is_quoted, used.is_quoted) {
            (true, true) => self.text == used.text,
            (false, false) => self.is_like(used),
            _ if self.is_from_file || used.is_from_file => self.is_like(used),
            _ => self.key() == used.key(),
        }
    }

    /// Whether a database that ignores case would take the two for one.
    pub fn is_like(&self, other: &SqlName) -> bool {
        if self.text.is_ascii() {
            return self.text.eq_ignore_ascii_case(&other.text);
        }
        let upper = |name| str::chars(name).flat_map(char::to_uppercase);
        upper(&self.text).eq(upper(&other.text))
    }

    pub fn is(&self, word: &str) -> bool {
        self.text.eq_ignore_ascii_case(word)
    }

    /// This name, or else the first of `name_2`, `name_3`, … that is free.
    pub fn made_unique(&self, is_taken: impl Fn(&SqlName) -> bool) -> SqlName {
        let mut name = self.clone();
        let mut number = 1;
        while is_taken(&name) {
            number += 1;
            name.text = format!("{}_{number}", self.text);
        }
        name
    }
}

impl fmt::Display for SqlName {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        if self.is_quoted { write!(out, "\"{}\"", self.text) } else { out.write_str(&self.text) }
    }
}

/// A name where it is written. Two are equal wherever they stand.
#[derive(Clone, Debug, Eq)]
pub struct Identifier {
    pub name: SqlName,
    pub span: Span,
}

impl PartialEq for Identifier {
    fn eq(&self, other: &Identifier) -> bool {
        self.name.key() == other.name.key()
    }
}

/// A table's name, perhaps after its schema's.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TableName {
    pub schema: Option<SqlName>,
    pub table: Identifier,
}

impl fmt::Display for TableName {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        self.schema.iter().try_for_each(|schema| write!(out, "{schema}."))?;
        self.table.name.fmt(out)
    }
}
