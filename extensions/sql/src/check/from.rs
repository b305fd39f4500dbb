//! Tables and joins, and the columns that they bring into scope.

use super::names::{Field, Relation, Visible, named, spellings};
use super::nullability::make_optional;
use super::query::label;
use super::{Checker, Output};
use crate::language::ast::{ColumnUse, Expression, Form, From, Home, Join, Origin, Query, Source};
use crate::language::{Database, Extra, Identifier, SqlName, SqlType, TableName};
use crate::schema::{Column, Table, find_tables};
use std::rc::Rc;

/// A column before its relation has a name.
struct Unplaced {
    output: Output,
    printed: SqlName,
    declared: Option<Rc<Column>>,
    is_hidden: bool,
}

fn unplaced((output, printed): (Output, SqlName)) -> Unplaced {
    Unplaced { output, printed, declared: None, is_hidden: false }
}

fn column(name: SqlName, ty: SqlType) -> Unplaced {
    unplaced((Output::new(Some(name.clone()), ty), name))
}

impl<'a> Checker<'a> {
    /// Adds the entries of a `FROM` to what is visible.
    pub(super) fn sources(&mut self, entries: &mut [From], mut visible: Visible) -> Visible {
        for entry in entries {
            let added = self.entry(entry, &visible);
            visible.extend(added);
        }
        visible
    }

    /// What one entry brings into scope. Only a lateral one sees what is `earlier`.
    fn entry(&mut self, entry: &mut From, earlier: &Visible) -> Visible {
        match entry {
            From::Source(source) => self.source(source, earlier),
            From::Join(join) => {
                let left = self.entry(&mut join.left, earlier);
                let mut both = earlier.clone();
                both.extend(left.clone());
                let right = self.entry(&mut join.right, &both);
                self.join(join, left, right)
            }
        }
    }

    fn seeing<T>(&mut self, visible: Visible, check: impl FnOnce(&mut Self) -> T) -> T {
        let before = std::mem::replace(&mut self.scope().visible, visible);
        let result = check(self);
        self.scope().visible = before;
        result
    }

    fn join(&mut self, join: &mut Join, mut left: Visible, mut right: Visible) -> Visible {
        if matches!(join.manner, "RIGHT" | "FULL") {
            make_optional(&mut left);
        }
        if matches!(join.manner, "LEFT" | "FULL") {
            make_optional(&mut right);
        }

        if let Some(span) = join.natural {
            self.findings.takes_all_columns = true;
            let names = left
                .fields
                .iter()
                .filter(|field| !field.is_hidden)
                .filter_map(|field| field.name.clone());
            join.using = names
                .filter(|name| !named(&right.fields, name).is_empty())
                .map(|name| Identifier { name, span })
                .collect();
            if join.using.is_empty() {
                join.condition = Some(Expression::literal("TRUE", SqlType::Boolean, span));
            }
        }

        let mut merged = Vec::new();
        let mut tests = Vec::new();
        for word in &join.using {
            let Some(mut a) = self.take_shared(&mut left, word, "left") else { continue };
            let Some(b) = self.take_shared(&mut right, word, "right") else { continue };
            let mut pair = vec![a.value.clone(), b.value.clone()];
            self.compare(pair.iter_mut().collect(), "=");
            tests.push(Expression::condition(Form::Comparison("="), pair));
            if join.manner == "FULL" && !self.findings.has_failed {
                a.value = Expression::call("COALESCE", vec![a.value, b.value.clone()], word.span);
                a.value.ty = self.operator(&mut a.value, "COALESCE");
            }

            merged.push(if join.manner == "RIGHT" { b } else { a });
        }

        left.extend(right);
        left.fields.splice(..0, merged);
        self.seeing(left.clone(), |checker| checker.condition(join.condition.as_mut(), "`ON`"));

        let all = tests
            .into_iter()
            .reduce(|left, right| Expression::condition(Form::Logic("AND"), vec![left, right]));
        join.condition = all.or(join.condition.take());
        left
    }

    /// Removes a column of `USING` from one side.
    fn take_shared(
        &mut self,
        side: &mut Visible,
        Identifier { name, span }: &Identifier,
        which: &str,
    ) -> Option<Field> {
        match named(&side.fields, name)[..] {
            [field] => {
                let index = side.fields.iter().position(|other| std::ptr::eq(other, field))?;
                let mut field = side.fields.remove(index);
                field.value.span = *span;
                return Some(field);
            }
            [] if side.is_open => _ = self.give_up(),
            [] => self
                .error(
                    *span,
                    "sql-unknown-column",
                    format!("the {which} side of the join has no column `{name}`"),
                )
                .suggest(&name.text, spellings(&side.fields)),
            _ => {
                _ = self.error(
                    *span,
                    "sql-ambiguous",
                    format!("`{name}` is ambiguous: the {which} side has several"),
                )
            }
        }

        side.is_open = true;
        None
    }

    pub(super) fn source(&mut self, source: &mut Source, earlier: &Visible) -> Visible {
        let (implied, home, columns) = self.origin(source, earlier);
        self.findings.takes_all_columns |= home == Home::Table && !source.columns.is_empty();
        let word = source.alias.clone().unwrap_or(implied);
        let is_twice =
            earlier.relations.iter().any(|relation| relation.name.is_found_by(&word.name));
        if is_twice {
            self.error(
                word.span,
                "sql-duplicate",
                format!("`{}` names two tables here", word.name),
            )
            .help("give one of them an alias");
        }

        // Each column is printed after its relation's name, so no inner name may hide an outer one.
        let wanted = match (&source.alias, &source.origin) {
            (None, Origin::Table(declared)) => &declared.table.name,
            (None, Origin::Common(printed)) => printed,
            _ => &word.name,
        };

        let printed = wanted.made_unique(|name| {
            self.scopes
                .iter()
                .flat_map(|scope| &scope.printed_names)
                .any(|taken| taken.is_like(name))
        });

        self.scope().printed_names.push(printed.clone());
        let columns = columns.filter(|_| !is_twice).and_then(|mut columns| {
            let outputs = columns
                .iter()
                .filter(|column| !column.is_hidden)
                .map(|column| column.output.clone())
                .collect();
            let outputs = self.renamed(outputs, (&word, &source.columns))?;
            columns.iter_mut().zip(outputs).for_each(|(column, output)| column.output = output);
            source.columns = columns
                .iter()
                .map(|column| Identifier { name: column.printed.clone(), span: word.span })
                .collect();
            Some(columns)
        });

        let depth = self.scopes.len() - 1;
        let field = |Unplaced { output, printed: name, declared, is_hidden }| {
            let relation = Some(printed.clone());
            let is_nullable = output.is_nullable;
            let form =
                Form::Column(ColumnUse { depth, relation, name, home, is_nullable, declared });
            let value = Expression::new(form, Vec::new(), output.ty, word.span);
            Field { name: output.name, value, owner: word.name.to_string(), is_hidden }
        };

        let fields: Option<Vec<Field>> =
            columns.map(|columns| columns.into_iter().map(field).collect());
        source.alias = Some(Identifier { name: printed, span: word.span });

        let is_open = fields.is_none();
        let all = fields.clone().unwrap_or_default();
        Visible { relations: vec![Relation { name: word.name, fields }], fields: all, is_open }
    }

    /// The name that a source has without an alias, and its columns.
    fn origin(
        &mut self,
        source: &mut Source,
        earlier: &Visible,
    ) -> (Identifier, Home, Option<Vec<Unplaced>>) {
        match &mut source.origin {
            Origin::Table(name) => {
                let word = name.table.clone();
                let mut commons = self.commons.iter_mut().rev().filter(|_| name.schema.is_none());
                let Some(common) = commons.find(|common| common.name.is_found_by(&word.name))
                else {
                    return (
                        word,
                        Home::Table,
                        self.table(name).map(|table| self.stored_columns(table)),
                    );
                };
                common.is_used = true;
                source.origin = Origin::Common(common.printed.clone());
                let home = if common.is_recursive { Home::Recursion } else { Home::Query };
                (
                    word,
                    home,
                    common
                        .columns
                        .clone()
                        .map(|columns| columns.into_iter().map(unplaced).collect()),
                )
            }
            Origin::Derived { query, is_lateral } => {
                let visible = if *is_lateral { earlier.clone() } else { Visible::default() };
                let columns = self.derived_columns(query, visible);
                let name = SqlName::plain("subquery").made_unique(|name| {
                    earlier.relations.iter().any(|taken| taken.name.is_like(name))
                });
                (Identifier { name, span: query.span }, Home::Query, columns)
            }
            Origin::Function { call, .. } if let Some(table) = self.searched_table(call) => {
                call.operands.iter_mut().for_each(|argument| _ = self.expression(argument));
                self.needs(call.span, "a search in FROM", &[Database::Sqlite]);
                let word = Identifier { name: table.name.clone(), span: call.span };
                (word, Home::Table, Some(self.stored_columns(table)))
            }
            Origin::Function { call, has_ordinality, stated_types } => {
                self.seeing(earlier.clone(), |checker| match stated_types[..] {
                    [] => _ = checker.expression(call),
                    _ => checker.vendor_expression(call),
                });
                let ty = call.ty;
                let (name, mut columns) = self.function_columns(call);
                if !stated_types.is_empty() {
                    let stated = source.columns.iter().zip(&*stated_types);
                    columns =
                        stated.map(|(word, (ty, _))| column(word.name.clone(), *ty)).collect();
                } else if columns.is_empty() {
                    columns.push(column(source.alias.as_ref().unwrap_or(&name).name.clone(), ty));
                }
                columns.extend(
                    has_ordinality.then(|| column(SqlName::plain("ordinality"), SqlType::BigInt)),
                );
                self.needs(
                    call.span,
                    "a function in FROM",
                    &[Database::PostgreSql, Database::Sqlite, Database::H2],
                );
                (name, Home::Query, Some(columns).filter(|_| ty != SqlType::Unknown))
            }
            Origin::Common(_) => {
                unreachable!("only checking makes one, and a source is checked once")
            }
        }
    }

    /// Checks a subquery in `FROM`, which sees `visible` of the query that it stands in.
    fn derived_columns(&mut self, query: &mut Query, visible: Visible) -> Option<Vec<Unplaced>> {
        let earlier_uses = self.outer_uses.len();
        let columns = self.seeing(visible, |checker| checker.query(query)).map(|columns| {
            let labels = label(&mut query.body, &columns);
            columns.into_iter().zip(labels).map(unplaced).collect()
        });

        let uses = &self.outer_uses[earlier_uses..];
        if uses.iter().any(|(depth, _)| depth + 1 < self.scopes.len()) {
            self.findings.extras.push(Extra {
                span: query.span,
                feature: "subquery in FROM that uses an outer query's column".to_owned(),
                dialects: vec![Database::PostgreSql, Database::Sqlite, Database::Other],
                is_portable: false,
            });
        }
        columns
    }

    /// The table of SQLite's `FROM pages('word')`, which searches its text.
    fn searched_table(&self, call: &Expression) -> Option<&'a Table> {
        let Form::Call(call) = &call.form else { return None };
        let name = TableName { schema: call.schema.clone(), table: call.name.clone() };
        let table = *find_tables(self.schemas, &name).first()?;
        table.columns.iter().any(|column| column.is_hidden).then_some(table)
    }

    fn function_columns(&self, call: &Expression) -> (Identifier, Vec<Unplaced>) {
        let Expression { form: Form::Call(call), operands: arguments, .. } = call else {
            return (Identifier { name: SqlName::plain("value"), span: call.span }, Vec::new());
        };

        let elements = |(array, number): (&Expression, usize)| {
            let ty =
                if let SqlType::Array(&element) = array.ty { element } else { SqlType::Vendor };
            column(SqlName::plain(format!("unnest{number}")), ty)
        };

        let columns = match (call.function, self.routine(call)) {
            (Some(_), _) if call.name.name.is("UNNEST") && arguments.len() > 1 => {
                arguments.iter().zip(1..).map(elements).collect()
            }
            (Some(function), _) => {
                function.columns().map(|(name, ty)| column(SqlName::plain(name), ty)).collect()
            }
            (None, Some(routine)) => routine
                .columns
                .iter()
                .map(|declared| column(declared.name.clone(), declared.ty))
                .collect(),
            (None, None) => Vec::new(),
        };

        (call.name.clone(), columns)
    }

    fn stored_columns(&mut self, table: &Table) -> Vec<Unplaced> {
        let columns = self
            .words
            .as_ref()
            .map_or_else(|| table.columns.iter().collect(), |words| table.columns_among(words));
        self.findings.lacks_columns |= columns.len() < table.columns.len();

        let stored = columns.into_iter().map(|declared| {
            let mut stored = column(declared.name.clone(), declared.ty);
            stored.output.is_nullable = declared.is_nullable();
            Unplaced {
                declared: Some(Rc::new(declared.clone())),
                is_hidden: declared.is_hidden,
                ..stored
            }
        });

        let row_id = SqlName::plain("rowid");
        let has_row_id =
            self.dialect == Some(Database::Sqlite) && table.position(&row_id).is_none();
        stored
            .chain(
                has_row_id.then(|| Unplaced { is_hidden: true, ..column(row_id, SqlType::BigInt) }),
            )
            .collect()
    }

    /// Finds a table, and respells its name as it is declared.
    fn table(&mut self, name: &mut TableName) -> Option<&'a Table> {
        let span = name.table.span;
        match find_tables(self.schemas, name)[..] {
            [table] => {
                name.schema = table.stated_schema().cloned().or(name.schema.take());
                name.table.name = table.name.clone();
                self.findings.tables.push(table.key());
                return Some(table);
            }
            [first, second, ..] => {
                let message = format!(
                    "`{name}` is ambiguous: it may be `{}` or `{}`",
                    first.spelling(),
                    second.spelling()
                );
                self.error(span, "sql-ambiguous", message);
            }
            [] if self.schemas.iter().any(|schema| schema.is_incomplete) => _ = self.give_up(),
            [] => self.unknown_table(name),
        }

        None
    }

    fn unknown_table(&mut self, name: &TableName) {
        let tables = self.schemas.iter().flat_map(|schema| &schema.tables);
        let spell = |table: &Table| {
            if name.schema.is_some() { table.spelling() } else { table.name.to_string() }
        };
        let names: Vec<String> = tables
            .map(spell)
            .chain(self.commons.iter().map(|common| common.name.to_string()))
            .collect();
        let kind = self.surroundings.kind_with(name);
        let problem = self.error(
            name.table.span,
            "sql-unknown-table",
            format!("no table `{name}` is declared"),
        );
        match kind {
            Some(kind) => {
                _ = problem.help(format!("it belongs to connections of the kind `{kind}`"))
            }
            None => problem
                .help(format!("declare it with `import table {name} [ … ];`"))
                .suggest(name.to_string().trim_matches('"'), names),
        }
    }
}
