//! The parts of a `WITH`, recursive ones too.

use super::conversion::cast;
use super::query::{convert_column, label, labels, set_aliases};
use super::{Checker, Output};
use crate::language::ast::{Body, Cast, Common, Definition, Query};
use crate::language::{Identifier, SqlName, SqlType};
use crate::problem::plural;

#[derive(Clone)]
pub struct CommonTable {
    pub name: SqlName,
    pub printed: SqlName,
    /// Each column, and the name that it is printed with. Nothing after an error.
    pub columns: Option<Vec<(Output, SqlName)>>,
    pub is_recursive: bool,
    pub is_used: bool,
}

impl Checker<'_> {
    /// Brings the parts into scope, and says how many were in scope before.
    pub(super) fn with(&mut self, commons: &mut [Common]) -> usize {
        let outer = self.commons.len();
        for common in commons {
            let Identifier { name, span } = common.name.clone();
            if self.commons[outer..].iter().any(|earlier| earlier.name.is_found_by(&name)) {
                self.error(
                    span,
                    "sql-duplicate",
                    format!("`{name}` names two parts of this `WITH`"),
                );
            }

            // Databases differ in where a part's name hides another.
            let tables =
                || self.schemas.iter().flat_map(|schema| &schema.tables).map(|table| &table.name);
            let printed = name.made_unique(|name| {
                tables().chain(&self.common_names).any(|taken| taken.is_like(name))
            });
            self.common_names.push(printed.clone());

            let mut table =
                CommonTable { name, printed, columns: None, is_recursive: false, is_used: false };
            self.define(common, &mut table);
            common.name.name = table.printed.clone();
            common.is_recursive = table.is_recursive;
            self.commons.push(table);
        }

        outer
    }

    fn define(&mut self, common: &mut Common, table: &mut CommonTable) -> Option<()> {
        let listed = (&common.name, &common.columns[..]);
        let (columns, labels) = match &mut common.definition {
            Definition::Query(query) => {
                let may_recur = common.is_recursive
                    && matches!(query.body, Body::Set("UNION" | "UNION ALL", ..));
                let columns = match may_recur && query.order.is_empty() && query.with.is_empty() {
                    true => self.recursion(query, listed, table)?,
                    false => self.query(query).and_then(|columns| self.renamed(columns, listed))?,
                };
                let labels = label(&mut query.body, &columns);
                (columns, labels)
            }
            Definition::Change(change) => {
                let columns =
                    self.change(change).and_then(|columns| self.renamed(columns, listed))?;
                let labels = labels(&columns);
                set_aliases(&mut change.returning, &labels);
                (columns, labels)
            }
        };

        table.columns = Some(columns.into_iter().zip(labels).collect());
        Some(())
    }

    /// The columns, under the names that a list such as `t (a, b)` gives them.
    pub(super) fn renamed(
        &mut self,
        mut columns: Vec<Output>,
        (name, listed): (&Identifier, &[Identifier]),
    ) -> Option<Vec<Output>> {
        if !listed.is_empty() && listed.len() != columns.len() {
            let message = format!(
                "`{}` lists {}, and has {}",
                name.name,
                plural(listed.len(), "column"),
                columns.len()
            );
            self.error(name.span, "sql-column-count", message);
            return None;
        }

        columns
            .iter_mut()
            .zip(listed)
            .for_each(|(column, word)| column.name = Some(word.name.clone()));
        Some(columns)
    }

    /// A union whose last query may read the rows so far.
    fn recursion(
        &mut self,
        query: &mut Query,
        listed: (&Identifier, &[Identifier]),
        table: &mut CommonTable,
    ) -> Option<Vec<Output>> {
        query.limit.iter_mut().chain(&mut query.offset).for_each(|count| self.count(count));
        let Body::Set(_, start, step) = &mut query.body else { return None };
        let mut columns = self.body(start).and_then(|columns| self.renamed(columns, listed))?;
        let labels = label(start, &columns);
        let mut check_step = |checker: &mut Self, columns: Vec<Output>, step: &mut Body| {
            // A decimal's digits may grow with each step.
            let open = |column: Output| {
                if let SqlType::Decimal(_) = column.ty {
                    Output { ty: SqlType::Decimal(None), ..column }
                } else {
                    column
                }
            };
            let columns: Vec<Output> = columns.into_iter().map(open).collect();
            let so_far = Some(columns.iter().cloned().zip(labels.iter().cloned()).collect());
            checker.commons.push(CommonTable {
                columns: so_far,
                is_recursive: true,
                ..table.clone()
            });
            let others = checker.body(step);
            table.is_recursive = checker.commons.pop().is_some_and(|table| table.is_used);
            checker.unite(columns, &others?, step)
        };

        // The step may widen the columns that it reads, so a trial on a copy learns their types.
        // A recursion inside a trial has none of its own, or the work would double at each depth.
        if !std::mem::replace(&mut self.is_trial, true) {
            let findings = std::mem::take(&mut self.findings);
            let names = self.common_names.len();
            let widened = check_step(self, columns.clone(), &mut (**step).clone());
            columns = widened.filter(|_| !self.findings.has_failed).unwrap_or(columns);
            self.findings = findings;
            self.is_trial = false;
            self.common_names.truncate(names);
        }

        let columns = check_step(self, columns, step)?;
        // PostgreSQL wants both queries to give the very same types, and MariaDB takes its widths
        // from the first.
        for (index, column) in columns.iter().enumerate() {
            convert_column(&mut query.body, index, |value| {
                self.convert(value, column.ty);
                if table.is_recursive
                    && (column.ty.is_number()
                        || matches!(column.ty, SqlType::Char | SqlType::VarChar))
                {
                    cast(value, column.ty, Cast { is_roomy: true, ..Cast::default() });
                }
            });
        }

        Some(columns)
    }
}
