//! Views, and tables that a query fills. The checker gives their columns.

use super::Reader;
use super::words::{Reading, Words, identifier, reason};
use crate::check::{Checker, Output, Surroundings};
use crate::language::ast::Query;
use crate::language::{Cursor, Database, Identifier, SqlName, SqlType};
use crate::problem::Problem;
use crate::schema::{Column, Place, Table};
use ablej_host::Span;
use sqlparser::ast::{Expr, SelectItem, SetExpr};

pub struct View {
    /// Nothing once it can no longer be checked, as after a rename that the database follows by
    /// itself.
    query: Option<Query>,
    listed: Vec<Identifier>,
    place: Place,
    /// The ids of the tables that it reads.
    pub sources: Vec<usize>,
    pub routines: Vec<SqlName>,
    /// Whether all its names have ever been found.
    was_sound: bool,
}

struct FileText<'a>(&'a str);

impl Surroundings for FileText<'_> {
    fn text(&self, span: Span) -> &str {
        self.0.get(span.range()).unwrap_or_default()
    }
}

struct Outcome {
    columns: Option<Vec<Column>>,
    sources: Vec<usize>,
    routines: Vec<SqlName>,
    /// The first table or column that is not there.
    missing: Option<Problem>,
}

impl Reader {
    fn view_dialect(&self) -> Option<Database> {
        self.schema.dialect.or(self.guess).or(Some(Database::PostgreSql))
    }

    pub(super) fn create_view(&mut self, mut words: Words, replaces: bool) -> Reading<()> {
        let may_exist = words.eat("IF NOT EXISTS");
        let name = words.table_name()?;
        let listed = if words.is("(") {
            words.list()?.iter_mut().map(Words::name).collect::<Reading<_>>()?
        } else {
            Vec::new()
        };

        words.seek(&["AS"]).ok_or("expected `AS`")?;
        let mut table = self.new_table(&name);
        let (columns, view) = self.read_query(words, listed, table.place)?;
        table.columns = columns;
        match self.find(&name) {
            Some(_) if may_exist => {}
            Some(index) if replaces => {
                self.schema.tables[index] = table;
                self.notes[index].view = Some(view);
            }
            Some(_) => self.duplicate("table", &name.table),
            None => self.add(table, Vec::new(), Some(view)),
        }

        Ok(())
    }

    /// Columns that were listed with no types are only names for the query's.
    pub(super) fn selected_columns(&mut self, words: Words, table: &mut Table) -> Reading<()> {
        let is_typed = table.columns.iter().any(|column| column.written_type.is_some());
        let names = table
            .columns
            .extract_if(.., |_| !is_typed)
            .map(|column| Identifier { name: column.name, span: column.place.span });
        let (columns, view) = self.read_query(words, names.collect(), table.place)?;
        if let Some(missing) = self.check(&view).missing {
            return Err(missing.message);
        }

        // Only MySQL adds a query's columns to the listed ones.
        if !is_typed || self.view_dialect() == Some(Database::MariaDb) {
            let others: Vec<Column> = columns
                .into_iter()
                .filter(|column| table.position(&column.name).is_none())
                .collect();
            table.columns.extend(others);
        }

        Ok(())
    }

    fn read_query(
        &self,
        mut words: Words,
        listed: Vec<Identifier>,
        place: Place,
    ) -> Reading<(Vec<Column>, View)> {
        words.eat("AS");
        let tokens = words.query_tokens(&self.texts[place.file]);
        let mut cursor = Cursor::new(&tokens, place.span, self.view_dialect());
        cursor.is_in_file = true;

        let mut view = View {
            query: cursor.view().ok(),
            listed,
            place,
            sources: Vec::new(),
            routines: Vec::new(),
            was_sound: false,
        };
        if view.query.is_none() {
            return Ok((columns(&view, names_alone(words)?), view));
        }

        let outcome = self.check(&view);
        view.sources = outcome.sources;
        view.routines = outcome.routines;
        view.was_sound = outcome.missing.is_none() && outcome.columns.is_some();
        Ok((outcome.columns.unwrap_or_default(), view))
    }

    fn check(&self, view: &View) -> Outcome {
        let schemas = [&self.schema];
        let text = FileText(&self.texts[view.place.file]);
        let mut checker = Checker::new(&schemas, self.view_dialect(), &text);
        let outputs = view.query.clone().and_then(|mut query| checker.view(&mut query));
        let findings = checker.findings;
        let is_read = |table: &Table| findings.tables.contains(&table.key());

        let sources = self
            .schema
            .tables
            .iter()
            .zip(&self.notes)
            .filter(|(table, _)| is_read(table))
            .map(|(_, notes)| notes.id)
            .collect();

        let missing = findings
            .problems
            .iter()
            .find(|problem| matches!(problem.code, "sql-unknown-table" | "sql-unknown-column"));
        Outcome {
            columns: outputs.map(|outputs| columns(view, outputs)),
            sources,
            missing: missing.cloned(),
            routines: findings.routines,
        }
    }

    /// Stops checking the views that read a table, before it or a column of it is renamed. Except
    /// in MySQL they go on working, though their text has the old name.
    pub(super) fn keep_views_of(&mut self, index: usize) {
        let id = self.notes[index].id;
        let follows = self.view_dialect() != Some(Database::MariaDb);
        let views = self.notes.iter_mut().filter_map(|notes| notes.view.as_mut());
        views
            .filter(|view| follows && view.sources.contains(&id))
            .for_each(|view| view.query = None);
    }

    /// A view that worked, and that reads something which is gone.
    fn broken_view(&self) -> Option<(usize, Problem)> {
        let sound = self.notes.iter().enumerate().filter_map(|(index, notes)| {
            Some((index, notes.view.as_ref().filter(|view| view.was_sound)?))
        });
        sound.filter_map(|(index, view)| Some((index, self.check(view).missing?))).next()
    }

    pub(super) fn drop_broken_views(&mut self) {
        while let Some((index, _)) = self.broken_view() {
            self.remove(index);
        }
    }

    /// MySQL and SQLite look a view's tables up when it is used, so they may have come or changed
    /// since it was made.
    pub(super) fn settle_views(&mut self) {
        while let Some((index, missing)) = self.broken_view() {
            self.warn_of_view(index, "no longer works", missing);
            self.remove(index);
        }

        // Each round settles at least one more view of a chain.
        for _ in 0..self.notes.len() {
            if !(0..self.notes.len())
                .fold(false, |has_changed, index| self.refresh(index) | has_changed)
            {
                break;
            }
        }

        for index in 0..self.notes.len() {
            let Some(view) = self.notes[index]
                .view
                .as_ref()
                .filter(|view| !view.was_sound && view.query.is_some())
            else {
                continue;
            };

            let unread = Problem::warning(
                "sql-schema-statement",
                view.place.span,
                "its columns cannot be worked out",
            );

            self.warn_of_view(
                index,
                "is not fully understood",
                self.check(view).missing.unwrap_or(unread),
            );
        }
    }

    /// Works a view's columns out again, and says whether they changed.
    fn refresh(&mut self, index: usize) -> bool {
        let Some(Outcome { columns: Some(columns), missing: None, .. }) =
            self.notes[index].view.as_ref().map(|view| self.check(view))
        else {
            return false;
        };

        let was_sound = self.notes[index]
            .view
            .as_mut()
            .is_some_and(|view| std::mem::replace(&mut view.was_sound, true));
        let table = &mut self.schema.tables[index];
        let before = table.columns.clone();

        if !was_sound || self.schema.dialect == Some(Database::Sqlite) {
            table.columns = columns;
        } else {
            for column in columns {
                if let Some(position) = table.position(&column.name) {
                    table.columns[position].ty = column.ty;
                    table.columns[position].rules.is_nullable = column.rules.is_nullable;
                }
            }
        }

        table.columns != before
    }

    fn warn_of_view(&mut self, index: usize, verdict: &str, cause: Problem) {
        let file = self.notes[index].view.as_ref().map_or(0, |view| view.place.file);
        let message =
            format!("the view `{}` {verdict}: {}", self.schema.tables[index].name, cause.message);
        self.problems.push((file, Problem::warning("sql-schema-statement", cause.span, message)));
    }
}

fn columns(view: &View, outputs: Vec<Output>) -> Vec<Column> {
    let column = |(index, output): (usize, Output)| {
        let listed = view.listed.get(index);
        let name = listed
            .map(|word| word.name.clone())
            .or(output.name)
            .unwrap_or_else(|| SqlName::plain(format!("column{}", index + 1)));
        let ty = if matches!(output.ty, SqlType::Unknown | SqlType::Null) {
            SqlType::Vendor
        } else {
            output.ty
        };
        let place = listed.map_or(view.place, |word| Place { span: word.span, ..view.place });
        let mut column = Column::new(SqlName { is_from_file: true, ..name }, ty, place);
        column.rules.is_nullable = output.is_nullable.then_some(true);
        column
    };

    outputs.into_iter().enumerate().map(column).collect()
}

/// The names of the columns of a query that only sqlparser can read.
fn names_alone(mut words: Words) -> Reading<Vec<Output>> {
    let query = words.parser.parse_query().map_err(reason)?;
    let mut body = &*query.body;
    let select = loop {
        match body {
            SetExpr::Select(select) => break select,
            SetExpr::Query(query) => body = &query.body,
            SetExpr::SetOperation { left, .. } => body = left,
            _ => return Err("its query is not a `SELECT`".to_owned()),
        }
    };

    let output = |item: &SelectItem| {
        let name = match item {
            SelectItem::ExprWithAlias { alias: name, .. }
            | SelectItem::UnnamedExpr(Expr::Identifier(name)) => Some(name),
            SelectItem::UnnamedExpr(Expr::CompoundIdentifier(parts)) => parts.last(),
            SelectItem::UnnamedExpr(_) => None,
            _ => return Err("what its `*` stands for cannot be worked out".to_owned()),
        };
        Ok(Output::new(name.map(|name| identifier(name).name), SqlType::Vendor))
    };

    select.projection.iter().map(output).collect()
}
