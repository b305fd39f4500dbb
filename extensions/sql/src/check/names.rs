//! What each name means: a table, a column of this query or of one around it, or else a Java variable.

use super::{Checker, Parameter, suggest};
use crate::language::SqlType;
use crate::language::ast::{Expression, Identifier, Source, SqlName, TableName};
use crate::language::schema::Column;
use crate::values;
use ablej_host::{Name, Span, Symbol, Type};

/// What is known inside one `SELECT`, `UPDATE` or `DELETE`.
#[derive(Default)]
pub struct Scope<'a> {
    pub relations: Vec<Relation>,
    /// How many of the relations cannot be seen from here, as an `ON` cannot see past a comma.
    pub hidden: usize,
    /// The clause that is being checked, if it allows no aggregate.
    pub forbids_aggregates: Option<&'static str>,
    pub has_aggregate: bool,
    pub groups: &'a [Expression],
    /// The columns that are used outside all aggregates and groups' keys.
    pub ungrouped: Vec<(Span, SqlName)>,
    pub aliases: Vec<&'a SqlName>,
}

/// A table or a subquery in `FROM`.
pub struct Relation {
    pub name: SqlName,
    /// Nothing after an error, when it may have any column.
    pub columns: Option<Vec<Column>>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct ColumnId {
    pub scope: usize,
    pub relation: usize,
    pub column: usize,
}

impl<'a> Checker<'a> {
    pub(super) fn scope(&mut self) -> &mut Scope<'a> {
        self.scopes.last_mut().expect("every expression is checked inside a scope")
    }

    pub(super) fn table(&mut self, name: &TableName) -> Option<Vec<Column>> {
        let (key, spelling) = (name.key(), name.spelling());
        if let Some(table) = self.catalog.table(&key) {
            return Some(table.columns);
        }
        if self.catalog.is_incomplete() {
            self.give_up();
            return None;
        }
        let report = self.error(name.table.span, "sql-unknown-table", format!("no table `{spelling}` is declared"));
        match self.catalog.kind_with(&key) {
            Some(kind) => _ = report.help(format!("it belongs to connections of the kind `{kind}`")),
            None => {
                let report = report.help(format!("declare it with `import table {spelling} [ … ];`"));
                suggest(report, spelling.trim_matches('"'), self.catalog.spellings());
            }
        }
        None
    }

    pub(super) fn add_source(&mut self, source: &'a Source) {
        let (name, columns) = match source {
            Source::Table(name, alias) => (alias.as_ref().unwrap_or(&name.table), self.table(name)),
            Source::Derived(query, alias) => {
                let visible = self.scope().relations.len();
                let hidden = std::mem::replace(&mut self.scope().hidden, visible);
                let columns = self.query(query);
                self.scope().hidden = hidden;
                (alias, columns)
            }
        };
        if self.scope().relations.iter().any(|relation| relation.name.matches(&name.name)) {
            self.error(name.span, "sql-duplicate", format!("`{}` names two tables here", name.name))
                .help("give one of them an alias");
            return self.scope().relations.push(Relation { name: name.name.clone(), columns: None });
        }
        self.scope().relations.push(Relation { name: name.name.clone(), columns });
    }

    fn visible(&self, depth: usize) -> impl Iterator<Item = (usize, &Relation)> {
        self.scopes[depth].relations.iter().enumerate().skip(self.scopes[depth].hidden)
    }

    fn all_visible(&self) -> impl Iterator<Item = &Relation> {
        (0..self.scopes.len()).rev().flat_map(|depth| self.visible(depth)).map(|(_, relation)| relation)
    }

    pub(super) fn name(&mut self, span: Span, qualifier: Option<&Identifier>, word: &Identifier) -> SqlType {
        let is_meant = |relation: &Relation| qualifier.is_none_or(|qualifier| relation.name.matches(&qualifier.name));
        for scope in (0..self.scopes.len()).rev() {
            let relations: Vec<_> = self.visible(scope).filter(|(_, relation)| is_meant(relation)).collect();
            let mut found = Vec::new();
            for &(relation, Relation { name, columns }) in &relations {
                let named = columns.iter().flatten().enumerate().filter(|(_, own)| own.is_named(&word.name));
                found.extend(named.map(|(column, own)| (ColumnId { scope, relation, column }, own.ty, name.clone())));
            }
            match &found[..] {
                [] if relations.iter().any(|(_, relation)| relation.columns.is_none()) => return self.give_up(),
                [] if qualifier.is_some() && !relations.is_empty() => return self.unknown_column(qualifier, word),
                [] => {}
                &[(id, ty, _)] => {
                    self.resolved.insert(span.start, id);
                    self.scopes[scope].ungrouped.push((word.span, word.name.clone()));
                    return ty;
                }
                [(_, _, first), (_, _, second), ..] => {
                    let name = &word.name;
                    let message = format!("`{name}` is ambiguous: it may be `{first}.{name}` or `{second}.{name}`");
                    self.error(word.span, "sql-ambiguous", message);
                    return SqlType::Unknown;
                }
            }
        }
        match (qualifier, self.variable(&word.name)) {
            (Some(qualifier), _) => self.unknown_relation(qualifier, &word.name.text),
            (None, Some(ty)) => self.java_value(word.span, ty),
            (None, None) => self.unknown_column(None, word),
        }
    }

    /// The type of the Java variable that has this name.
    pub(super) fn variable(&self, name: &SqlName) -> Option<Type> {
        match self.cx.lookup_variable(self.catalog.at, Name::new(&name.text)).filter(|_| !name.is_quoted)? {
            Symbol::Local { declaration, .. } => Some(self.cx.type_of(declaration)),
            Symbol::Field(field) => Some(self.cx.field_type(field)),
            _ => None,
        }
    }

    pub(super) fn java_value(&mut self, span: Span, java: Type) -> SqlType {
        if java.is_unknown() {
            return self.give_up();
        }
        let Some((bound_as, ty)) = values::binding(self.cx, java) else {
            let message = format!("a value of type `{}` cannot be passed to SQL", self.cx.show(java));
            self.error(span, "sql-type-mismatch", message).help("pass a number, a boolean, a string or a date");
            return SqlType::Unknown;
        };
        self.bind(span, Parameter::Java { bound_as, ty, is_count: false });
        ty
    }

    pub(super) fn unknown_relation(&mut self, Identifier { name, span }: &Identifier, member: &str) -> SqlType {
        let mut report = self.error(*span, "sql-unknown-table", format!("no table is called `{name}` here"));
        if self.variable(name).is_some() {
            report.help(format!("for the Java value, write `:({name}.{member})`"));
            return SqlType::Unknown;
        }
        if self.catalog.table(&name.key()).is_some() {
            report = report.help("a table must be in `FROM`, and goes by its alias if it has one");
        }
        suggest(report, &name.text, self.all_visible().map(|relation| relation.name.to_string()));
        SqlType::Unknown
    }

    fn unknown_column(&mut self, qualifier: Option<&Identifier>, Identifier { name, span }: &Identifier) -> SqlType {
        let message = match qualifier {
            Some(table) => format!("`{}` has no column `{name}`", table.name),
            None if name.is_quoted => format!("there is no column `{name}` here"),
            None => format!("there is no column or variable `{name}` here"),
        };
        let report = self.error(*span, "sql-unknown-column", message);
        if qualifier.is_none() && self.scope().aliases.iter().any(|alias| alias.matches(name)) {
            report.help("an alias can stand only by itself in `ORDER BY`; repeat its expression here");
            return SqlType::Unknown;
        }
        let relations = self.all_visible().filter(|own| qualifier.is_none_or(|table| own.name.matches(&table.name)));
        let mut names: Vec<String> =
            relations.flat_map(|own| spellings(own.columns.as_deref().unwrap_or(&[]))).collect();
        if qualifier.is_none() {
            names.extend(self.cx.variables_in_scope(self.catalog.at).iter().map(Name::to_string));
        }
        let report = if name.is_quoted { report.help("SQL puts a string in single quotes") } else { report };
        suggest(report, &name.text, names);
        SqlType::Unknown
    }
}

pub fn spellings(columns: &[Column]) -> impl Iterator<Item = String> {
    columns.iter().filter_map(|column| Some(column.name.as_ref()?.to_string()))
}
