//! What a name in an expression means: a column of this query or of one around it, or else a Java
//! variable.

use super::conversion::ARRAYS;
use super::{Checker, JavaValue};
use crate::language::ast::{Expression, Form, Parameter, Window};
use crate::language::{Database, Identifier, SqlName, SqlType, TableName};
use crate::schema::find_tables;

/// What is known inside one `SELECT`, `UPDATE` or `DELETE`.
#[derive(Default)]
pub struct Scope {
    pub visible: Visible,
    /// What its tables are printed as, whether they are visible here or not.
    pub printed_names: Vec<SqlName>,
    /// The clause that is being checked, if it allows no aggregate.
    pub forbids_aggregates: Option<&'static str>,
    pub forbids_windows: Option<&'static str>,
    pub has_aggregate: bool,
    pub aliases: Vec<SqlName>,
    /// The result's columns, in the clauses that can use their names.
    pub outputs: Vec<Field>,
    pub windows: Vec<(Identifier, Window)>,
}

impl Scope {
    /// A scope for a clause that is about single rows.
    pub fn of(clause: &'static str) -> Scope {
        Scope {
            forbids_aggregates: Some(clause),
            forbids_windows: Some(clause),
            ..Scope::default()
        }
    }
}

#[derive(Clone, Default)]
pub struct Visible {
    pub relations: Vec<Relation>,
    /// What a bare name or `*` finds. A column of `USING` is here once.
    pub fields: Vec<Field>,
    /// After an error, there may be any other column.
    pub is_open: bool,
}

impl Visible {
    pub fn extend(&mut self, other: Visible) {
        self.relations.extend(other.relations);
        self.fields.extend(other.fields);
        self.is_open |= other.is_open;
    }
}

/// A table or a subquery in `FROM`.
#[derive(Clone)]
pub struct Relation {
    pub name: SqlName,
    /// Nothing after an error.
    pub fields: Option<Vec<Field>>,
}

#[derive(Clone)]
pub struct Field {
    pub name: Option<SqlName>,
    pub value: Expression,
    /// The name of its relation, for messages.
    pub owner: String,
    /// Whether `*` leaves it out.
    pub is_hidden: bool,
}

impl Field {
    pub fn new(name: Option<SqlName>, value: Expression) -> Field {
        Field { name, value, owner: String::new(), is_hidden: false }
    }
}

/// The fields that a name finds. Where names differ only in case, the exact spelling decides.
pub fn named<'f>(fields: &'f [Field], word: &SqlName) -> Vec<&'f Field> {
    let is_named = |field: &&Field| field.name.as_ref().is_some_and(|name| name.is_found_by(word));
    let mut found: Vec<&Field> = fields.iter().filter(is_named).collect();
    let is_exact = |field: &&Field| field.name.as_ref().is_some_and(|name| name.text == word.text);
    if found.iter().any(is_exact)
        && found.iter().all(|field| field.owner == found[0].owner && !field.owner.is_empty())
    {
        found.retain(is_exact);
    }

    found
}

pub fn spellings(fields: &[Field]) -> impl Iterator<Item = String> {
    fields.iter().filter_map(|field| Some(field.name.as_ref()?.to_string()))
}

impl Checker<'_> {
    pub(super) fn scope(&mut self) -> &mut Scope {
        self.scopes.last_mut().expect("every expression is checked inside a scope")
    }

    /// Replaces a name by what it means.
    pub(super) fn name(
        &mut self,
        name: &mut Expression,
        qualifier: Option<&Identifier>,
        word: &Identifier,
    ) -> SqlType {
        let variable = || self.variable(&word.name).filter(|_| qualifier.is_none());
        for (depth, scope) in self.scopes.iter().enumerate().rev() {
            let (fields, is_open) = match qualifier {
                None => (&scope.visible.fields[..], scope.visible.is_open),
                Some(table) => {
                    let is_meant = |relation: &&Relation| relation.name.is_found_by(&table.name);
                    let Some(relation) = scope.visible.relations.iter().rfind(is_meant) else {
                        continue;
                    };
                    (relation.fields.as_deref().unwrap_or_default(), relation.fields.is_none())
                }
            };

            match named(fields, &word.name)[..] {
                [] if is_open => return self.give_up(),
                // A column that is called `"*"` is not what `t.*` means.
                _ if word.name == SqlName::plain("*") => {
                    return self.undeclared(name, qualifier, word);
                }
                [] if qualifier.is_some() => return self.undeclared(name, qualifier, word),
                [] => {}
                // Without a dialect the standard's rule holds first, by which `name` is not
                // `"name"`.
                [Field { name: Some(declared), .. }]
                    if self.dialect.is_none()
                        && declared.key() != word.name.key()
                        && variable().is_some() => {}
                [field] => {
                    *name = Expression { span: name.span, ..field.value.clone() };
                    if depth + 1 < self.scopes.len() {
                        self.outer_uses.push((depth, name.clone()));
                    }
                    return name.ty;
                }
                [first, second, ..] => {
                    let name = &word.name;
                    let first = &first.owner;
                    let second = &second.owner;
                    let message = format!(
                        "`{name}` is ambiguous: it may be `{first}.{name}` or `{second}.{name}`"
                    );
                    self.error(word.span, "sql-ambiguous", message);
                    return SqlType::Unknown;
                }
            }
        }

        match (qualifier, variable()) {
            (Some(qualifier), _) => self.unknown_relation(qualifier, &word.name.text),
            (None, Some(value)) => {
                let variable = Some(word.name.text.clone());
                name.form =
                    Form::Java(Parameter { start: word.span.start, variable, is_list: false });
                self.java_value(name, value)
            }
            (None, None) => match named(&self.scope().outputs, &word.name)[..] {
                [output] => {
                    *name = Expression { span: name.span, ..output.value.clone() };
                    self.check_aliased_aggregate(name, word);
                    name.ty
                }
                _ => self.built_in(name, word).unwrap_or_else(|| self.undeclared(name, None, word)),
            },
        }
    }

    fn check_aliased_aggregate(&mut self, value: &Expression, word: &Identifier) {
        if let Some(place) = self.scope().forbids_aggregates
            && value.has(&Expression::is_listed_aggregate)
        {
            let message = format!("`{}` is an aggregate, which cannot stand in {place}", word.name);
            self.error(word.span, "sql-misplaced-aggregate", message);
        }
    }

    fn undeclared(
        &mut self,
        name: &mut Expression,
        qualifier: Option<&Identifier>,
        word: &Identifier,
    ) -> SqlType {
        self.system_name(name, qualifier, &word.name)
            .unwrap_or_else(|| self.unknown_column(qualifier, word))
    }

    /// Resolves a word such as `LOCALTIME`. These are good names for variables too, so they count
    /// only where nothing else has the name.
    fn built_in(&mut self, name: &mut Expression, word: &Identifier) -> Option<SqlType> {
        let text = word.name.text.to_uppercase();
        let ty = match text.as_str() {
            _ if word.name.is_quoted => return None,
            "CURRENT_TIME" | "LOCALTIME" => SqlType::Time,
            "LOCALTIMESTAMP" => SqlType::Timestamp,
            "CURRENT_USER" | "SESSION_USER" => SqlType::VarChar,
            _ => return None,
        };

        if ty == SqlType::VarChar {
            self.needs(
                word.span,
                &text,
                &[Database::PostgreSql, Database::MariaDb, Database::H2, Database::Derby],
            );
        }

        name.form = if ty == SqlType::VarChar { Form::Keyword(text) } else { Form::Now };
        Some(ty)
    }

    pub(super) fn is_column(&self, name: &SqlName) -> bool {
        self.scopes.iter().any(|scope| !named(&scope.visible.fields, name).is_empty())
    }

    pub(super) fn variable(&self, name: &SqlName) -> Option<JavaValue> {
        if name.is_quoted { None } else { self.surroundings.variable(&name.text) }
    }

    pub(super) fn java_value(&mut self, value: &Expression, java: JavaValue) -> SqlType {
        let (shown, help) = match java {
            JavaValue::Erroneous => return self.give_up(),
            JavaValue::Scalar(ty) => {
                self.findings.parameters.insert(value.span.start, ty);
                return ty;
            }
            JavaValue::List(element, _) if self.has_arrays() => {
                self.needs(value.span, "an array", ARRAYS);
                self.findings.parameters.insert(value.span.start, element);
                return element.array();
            }
            JavaValue::List(_, shown) => {
                (shown, "an array or a collection stands in `IN (:values)`")
            }
            JavaValue::Unbindable(shown) => {
                (shown, "pass a number, a boolean, a string, a date, a UUID or bytes")
            }
        };

        self.error(
            value.span,
            "sql-type-mismatch",
            format!("a value of type `{shown}` cannot be passed to SQL"),
        )
        .help(help);
        SqlType::Unknown
    }

    /// Checks a value that may be a Java array or collection, standing for its elements. It says
    /// whether it is.
    pub(super) fn list_or_value(&mut self, value: &mut Expression) -> bool {
        let java = match &value.form {
            Form::Java(parameter) => Some(self.surroundings.value(parameter.start)),
            Form::Name(None, word) if !self.is_column(&word.name) => self.variable(&word.name),
            _ => None,
        };
        let Some(JavaValue::List(element, _)) = java else {
            self.expression(value);
            return false;
        };

        let start = value.span.start;
        let written = self.surroundings.text(value.span).trim_start_matches(':');
        let variable = (!written.ends_with(')')).then(|| written.to_owned());
        value.form = Form::Java(Parameter { start, variable, is_list: true });
        value.ty = element;
        self.findings.parameters.insert(start, element);
        true
    }

    pub(super) fn relations(&self) -> impl Iterator<Item = &Relation> {
        self.scopes.iter().rev().flat_map(|scope| &scope.visible.relations)
    }

    pub(super) fn unknown_relation(&mut self, word: &Identifier, member: &str) -> SqlType {
        let name = &word.name;
        let is_variable = self.variable(name).is_some();
        let is_table =
            !find_tables(self.schemas, &TableName { schema: None, table: word.clone() }).is_empty();
        let names: Vec<String> =
            self.relations().map(|relation| relation.name.to_string()).collect();
        let problem =
            self.error(word.span, "sql-unknown-table", format!("no table is called `{name}` here"));
        if is_variable {
            problem.help(format!("for the Java value, write `:({name}.{member})`"));
            return SqlType::Unknown;
        }

        if is_table {
            problem.help("a table must be in `FROM`, and goes by its alias if it has one");
        }
        problem.suggest(&name.text, names);
        SqlType::Unknown
    }

    fn unknown_column(
        &mut self,
        qualifier: Option<&Identifier>,
        Identifier { name, span }: &Identifier,
    ) -> SqlType {
        let message = match qualifier {
            Some(table) => format!("`{}` has no column `{name}`", table.name),
            None if name.is_quoted || self.is_view => format!("there is no column `{name}` here"),
            None => format!("there is no column or variable `{name}` here"),
        };

        let is_alias =
            qualifier.is_none() && self.scope().aliases.iter().any(|alias| alias.is_found_by(name));
        let relations = self.relations().filter(|relation| {
            qualifier.is_none_or(|table| relation.name.is_found_by(&table.name))
        });
        let mut names: Vec<String> = relations
            .flat_map(|relation| spellings(relation.fields.as_deref().unwrap_or(&[])))
            .collect();
        if qualifier.is_none() {
            names.extend(self.surroundings.variables());
        }

        let problem = self.error(*span, "sql-unknown-column", message);
        if is_alias {
            problem.help(
                "an alias counts only in `GROUP BY`, `HAVING` and `ORDER BY`; repeat its \
                expression here",
            );
            return SqlType::Unknown;
        }

        if name.is_quoted {
            problem.help("SQL puts a string in single quotes");
        }
        problem.suggest(&name.text, names);
        SqlType::Unknown
    }
}
