//! Reads the scripts that create a schema, one statement after another, as a database would run
//! them.

mod alter;
mod create;
pub mod flyway;
mod objects;
mod routine;
mod rules;
mod split;
mod statement;
mod view;
mod words;

use crate::language::{Database, Identifier, SqlName, TableName};
use crate::problem::Problem;
use crate::schema::{Place, Schema, Table, find_tables};
use ablej_host::Span;
use std::path::PathBuf;
use view::View;
use words::Reading;

#[derive(Default)]
pub struct Reader {
    schema: Schema,
    /// One for each table of the schema.
    notes: Vec<Notes>,
    /// The text of each file, as `split` leaves it.
    texts: Vec<String>,
    /// The dialect that a script seems to have, if none is stated.
    guess: Option<Database>,
    /// Where a table goes if its name does not say, and whether that is just a database in `USE`.
    home: Option<(SqlName, bool)>,
    /// The routines whose bodies change tables.
    altering_routines: Vec<SqlName>,
    /// The labels of each enum type.
    enums: Vec<(SqlName, Vec<String>)>,
    domains_with_default: Vec<SqlName>,
    /// How many tables have been made, which gives each its id.
    created: usize,
    problems: Vec<(usize, Problem)>,
}

/// What later statements need to know of a table.
#[derive(Default)]
struct Notes {
    /// Unlike the table's index and name, it stays the same whatever is dropped or renamed.
    id: usize,
    /// The tables that it inherits from or is a partition of.
    parents: Vec<usize>,
    view: Option<View>,
}

impl Reader {
    pub fn new(dialect: Option<Database>) -> Reader {
        Reader { schema: Schema { dialect, ..Schema::default() }, ..Reader::default() }
    }

    pub fn read(&mut self, path: PathBuf, text: &str) {
        self.schema.files.push(path);
        self.guess = self.guess.or(split::looks_like_mysql(text).then_some(Database::MariaDb));
        match split::split(text, self.schema.dialect) {
            Ok(script) => {
                self.texts.push(script.text);
                script.statements.into_iter().for_each(|range| self.statement(range));
            }
            Err(problem) => {
                self.texts.push(String::new());
                self.report(problem);
            }
        }
    }

    /// The schema, and each problem with the index of its file.
    pub fn finish(mut self) -> (Schema, Vec<(usize, Problem)>) {
        self.settle_views();
        self.settle_rules();
        // With tables in several databases, the connection's choice will not do.
        let mut implied = self
            .schema
            .tables
            .iter()
            .filter(|table| table.is_schema_implied)
            .map(|table| &table.schema);

        if implied.next().is_some_and(|first| implied.any(|other| other != first)) {
            self.schema.tables.iter_mut().for_each(|table| table.is_schema_implied = false);
        }
        (self.schema, self.problems)
    }

    /// The index of the file that is being read.
    fn file(&self) -> usize {
        self.texts.len() - 1
    }

    fn text(&self) -> &str {
        &self.texts[self.file()]
    }

    fn place(&self, span: Span) -> Place {
        Place { file: self.file(), span }
    }

    fn report(&mut self, problem: Problem) {
        self.schema.is_incomplete |= problem.is_error;
        self.problems.push((self.file(), problem));
    }

    fn duplicate(&mut self, what: &str, word: &Identifier) {
        self.report(crate::problem::duplicate(what, word));
    }

    /// The table that a name means at this point of the script.
    fn find(&self, name: &TableName) -> Option<usize> {
        let home = self.home.as_ref().map(|(home, _)| home.clone());
        let at_home = TableName { schema: name.schema.clone().or(home), table: name.table.clone() };
        let is_elsewhere = |table: &Table| {
            name.schema.is_none()
                && table.is_schema_implied
                && !table.is_in(at_home.schema.as_ref())
        };

        let found = [&at_home, name].into_iter().find_map(|name| {
            find_tables(&[&self.schema], name)
                .into_iter()
                .find(|table| table.is_in(name.schema.as_ref()) && !is_elsewhere(table))
        })?;
        self.schema.tables.element_offset(found)
    }

    /// Like [`find`](Self::find), but a script's connection may start in any schema.
    fn existing(&self, name: &TableName) -> Reading<usize> {
        let only = || match find_tables(&[&self.schema], name)[..] {
            [table] => self.schema.tables.element_offset(table),
            _ => None,
        };
        self.find(name)
            .or_else(only)
            .ok_or_else(|| format!("there is no table `{name}` at this point"))
    }

    fn new_table(&self, name: &TableName) -> Table {
        let mut table =
            Table::new(name.schema.clone(), name.table.name.clone(), self.place(name.table.span));
        if let Some((home, is_implied)) = self
            .home
            .as_ref()
            .filter(|(home, _)| name.schema.as_ref().is_none_or(|schema| schema.is_like(home)))
        {
            table.schema = Some(home.clone());
            table.is_schema_implied = *is_implied;
        }

        table
    }

    fn add(&mut self, table: Table, parents: Vec<usize>, view: Option<View>) {
        self.created += 1;
        self.schema.tables.push(table);
        self.notes.push(Notes { id: self.created, parents, view });
    }

    fn remove(&mut self, index: usize) -> Notes {
        self.schema.tables.remove(index);
        self.notes.remove(index)
    }
}
