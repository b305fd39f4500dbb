//! Tells the statements that change tables from those that cannot.

use super::Reader;
use super::words::{Reading, Words};
use crate::language::SqlName;
use crate::problem::Problem;
use ablej_host::Span;
use std::ops::Range;

/// The statements that leave every table's columns alone.
#[rustfmt::skip]
const HARMLESS: &[&str] = &[
    "ANALYZE", "ATTACH", "BEGIN", "CHECKPOINT", "CLUSTER", "COMMENT", "COMMIT", "CONNECT", "COPY", "DEALLOCATE",
    "DECLARE", "DELETE", "DISCARD", "DISCONNECT", "END", "EXIT", "FLUSH", "GRANT", "INSERT", "LISTEN", "LOAD", "LOCK",
    "MERGE", "NOTIFY", "OPTIMIZE", "PRAGMA", "PRINT", "QUIT", "REASSIGN", "REFRESH", "REINDEX", "RELEASE", "REPLACE",
    "RESET", "REVOKE", "SAVEPOINT", "SECURITY", "SHOW", "START", "TRUNCATE", "UNLOCK", "UPDATE", "VACUUM", "VALUES",
];
/// The things whose creation, change or removal leaves every table's columns alone.
#[rustfmt::skip]
const HARMLESS_OBJECTS: &[&str] = &[
    "ACCESS METHOD", "ALIAS", "CAST", "COLLATION", "CONSTANT", "CONVERSION", "DEFAULT PRIVILEGES", "EVENT", "EXTENSION",
    "FOREIGN DATA WRAPPER", "GROUP", "INDEX", "LANGUAGE", "LARGE OBJECT", "OPERATOR", "POLICY", "PUBLICATION", "ROLE",
    "RULE", "SEQUENCE", "SERVER", "STATISTICS", "SUBSCRIPTION", "SYSTEM", "TABLESPACE", "TEXT SEARCH", "TRIGGER",
    "USER",
];
const OBJECTS: &[&str] = &[
    "TABLE",
    "VIEW",
    "TYPE",
    "DOMAIN",
    "SCHEMA",
    "DATABASE",
    "FUNCTION",
    "PROCEDURE",
    "AGGREGATE",
];
const INCLUDES: &[&str] =
    &["\\i", "\\ir", "\\include", "\\include_relative", "\\.", "\\gexec", ".read", ".import"];

fn words_in(text: &str) -> impl Iterator<Item = &str> {
    text.split(|next: char| !next.is_alphanumeric() && next != '_')
}

/// Whether text, which may be a routine's body, has a statement that changes a table.
pub fn mentions_change(text: &str) -> bool {
    let words: Vec<String> =
        words_in(text).filter(|word| !word.is_empty()).map(str::to_uppercase).collect();

    words.iter().enumerate().any(|(index, word)| {
        let next = || words[index + 1..].iter().take(4).map(String::as_str);
        matches!(word.as_str(), "CREATE" | "ALTER" | "DROP" | "RENAME")
            && next().any(|word| matches!(word, "TABLE" | "VIEW"))
            && !next().any(|word| matches!(word, "TEMP" | "TEMPORARY"))
    })
}

impl Reader {
    pub(super) fn statement(&mut self, range: Range<usize>) {
        let text = self.text()[range.clone()].trim_end();
        let first = text
            .split(|next: char| next.is_whitespace() || next == '(')
            .next()
            .unwrap_or_default()
            .to_uppercase();

        let line = text.lines().next().unwrap_or_default();
        let span = Span::new(range.start as u32, (range.start + line.len()) as u32);
        let changes_catalog = line.contains("sqlite_master") || line.contains("sqlite_schema");
        let outcome = match first.as_str() {
            _ if INCLUDES.iter().any(|command| command.eq_ignore_ascii_case(&first)) => {
                Err("other files are not read".to_owned())
            }
            _ if first.starts_with(['\\', '.']) => Ok(()),
            "INSERT" | "UPDATE" | "DELETE" if changes_catalog => {
                Err("it writes to SQLite's catalogue".to_owned())
            }
            "BEGIN" | "DECLARE" if mentions_change(text) => {
                Err("a block of code is not run".to_owned())
            }
            word if HARMLESS.contains(&word) => Ok(()),
            "DO" | "PREPARE" | "EXECUTE" | "EXEC" | "CALL" | "SELECT" | "WITH" => self.code(range),
            _ => Words::of(self.text(), range.clone())
                .and_then(|words| self.definition(words, range)),
        };

        if let Err(reason) = outcome {
            self.not_understood(span, &reason);
        }
    }

    pub(super) fn not_understood(&mut self, span: Span, reason: &str) {
        let message =
            format!("this statement could change a table, and is not understood: {reason}");
        self.report(
            Problem::warning("sql-schema-statement", span, message)
                .with_help("queries are checked as if it were not there"),
        );
    }

    /// A statement that runs code, which may do anything.
    fn code(&mut self, range: Range<usize>) -> Reading<()> {
        let text = self.text();
        let mut words = Words::of(text, range.clone())?;
        let text = text[range].to_lowercase();
        let calls = |name: &str| words_in(&text).any(|word| word == name);
        let is_known =
            self.schema.routines.iter().any(|routine| calls(&routine.name.text.to_lowercase()));
        let creates_table = words.is("SELECT")
            && words.seek(&["INTO"]).is_some()
            && !words.text_at(1).starts_with('@');
        let is_opaque = text.starts_with("exec")
            || (text.starts_with("call") && !is_known && !text.contains("syscs_util"));
        if creates_table
            || is_opaque
            || mentions_change(&text)
            || calls("addgeometrycolumn")
            || self.altering_routines.iter().any(|name| calls(&name.text.to_lowercase()))
        {
            return Err("the code that it runs is not followed".to_owned());
        }

        Ok(())
    }

    fn definition(&mut self, mut words: Words, range: Range<usize>) -> Reading<()> {
        let verb = match words.eat_any(&["CREATE", "ALTER", "DROP", "RENAME", "USE", "SET"]) {
            Some("RENAME") => return self.rename(words),
            Some("USE") => {
                return words.name().map(|database| self.home = Some((database.name, true)));
            }
            Some("SET") => return self.set(words),
            Some(verb) => verb,
            None => return Err(format!("`{}` is not known", words.text_at(0))),
        };

        let replaces = words.eat_any(&["OR REPLACE", "OR ALTER"]).is_some();
        let is_virtual = words.is("VIRTUAL");
        if verb == "DROP" && words.eat("ALL OBJECTS") {
            self.remove_tables(|_| true);
            return Ok(());
        }

        // Words such as `TEMPORARY` and `DEFINER = …` come before the kind of thing.
        let kinds = [OBJECTS, HARMLESS_OBJECTS, &["SYNONYM", "OWNED", "PACKAGE", "("]].concat();
        let kind = words.seek(&kinds).filter(|kind| words.eat(kind)).unwrap_or_default();
        match (verb, kind) {
            ("DROP", _)
                if kind == "EXTENSION"
                    && words.mentions("CASCADE")
                    && !self.schema.tables.is_empty() =>
            {
                Err("what depends on it is not known".to_owned())
            }
            _ if HARMLESS_OBJECTS.contains(&kind) => Ok(()),
            ("CREATE", "SCHEMA") => self.create_schema(words, range),
            ("CREATE", "TABLE") => self.create_table(words, replaces, is_virtual),
            ("CREATE", "VIEW") => self.create_view(words, replaces),
            ("CREATE", "TYPE" | "DOMAIN") => self.create_type(words, kind == "DOMAIN"),
            ("CREATE", "FUNCTION" | "PROCEDURE" | "AGGREGATE") => {
                self.create_routine(words, kind == "AGGREGATE", range)
            }
            ("ALTER", "VIEW") if words.mentions("AS") => self.create_view(words, true),
            ("ALTER", "TABLE" | "VIEW") => self.alter_table(words),
            ("ALTER", "TYPE" | "DOMAIN") => self.alter_type(words),
            ("ALTER", "SCHEMA") => self.alter_schema(words),
            ("DROP", "TABLE" | "VIEW") => self.drop_tables(words),
            ("DROP", "TYPE" | "DOMAIN") => self.drop_types(words),
            ("DROP", "SCHEMA" | "DATABASE") => self.drop_schemas(words),
            ("DROP", "FUNCTION" | "AGGREGATE") => self.drop_routines(words),
            (_, "SCHEMA" | "DATABASE" | "FUNCTION" | "PROCEDURE" | "AGGREGATE" | "PACKAGE") => {
                Ok(())
            }
            _ => Err(format!("this kind of `{verb}` is not known")),
        }
    }

    /// The statement may go on to create what is in the schema.
    fn create_schema(&mut self, mut words: Words, range: Range<usize>) -> Reading<()> {
        words.eat("IF NOT EXISTS");
        words.eat("AUTHORIZATION");
        let outside = self.home.replace((words.name()?.name, false));
        let mut starts = Vec::new();
        while words.seek(&["CREATE"]).is_some() {
            starts.push(words.span().start as usize);
            words.eat("CREATE");
        }

        starts.push(range.end);
        starts.windows(2).for_each(|pair| self.statement(pair[0]..pair[1]));
        self.home = outside;
        Ok(())
    }

    fn set(&mut self, mut words: Words) -> Reading<()> {
        words.eat_any(&["SESSION", "LOCAL", "CURRENT"]);
        if words.eat_any(&["search_path", "SCHEMA"]).is_some() {
            words.eat_any(&["=", "TO"]);
            let first = words
                .parts()
                .iter_mut()
                .filter_map(|part| part.name().ok())
                .map(|word| word.name)
                .find(|name| !name.is("$user"));
            let is_default = |name: &SqlName| {
                ["", "public", "default", "app"].iter().any(|default| name.is(default))
            };
            self.home = first.filter(|name| !is_default(name)).map(|name| (name, false));
        }

        Ok(())
    }
}
