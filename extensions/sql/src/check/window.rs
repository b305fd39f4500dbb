//! Where aggregates and window functions may stand, and their windows and filters.

use super::Checker;
use crate::language::ast::{Call, Expression, Form, Window};
use crate::language::functions::Wanted;
use crate::language::{Database, SqlType};

/// What the place around a call forbids.
pub struct Outside {
    aggregates: Option<&'static str>,
    windows: Option<&'static str>,
}

impl Checker<'_> {
    /// Checks that the call may stand here, and restricts what its arguments may hold.
    pub(super) fn enter_call(&mut self, call: &Call, is_known: bool) -> Outside {
        let scope = self.scope();
        let name = &call.name.name;
        let outside =
            Outside { aggregates: scope.forbids_aggregates, windows: scope.forbids_windows };
        let (kind, place) = if call.window.is_some() {
            ("window function", scope.forbids_windows.replace("another window function"))
        } else if call.is_aggregate && is_known {
            scope.has_aggregate = true;
            scope.forbids_windows = Some("an aggregate");
            ("aggregate", scope.forbids_aggregates.replace("another aggregate"))
        } else {
            return outside;
        };

        if let Some(place) = place {
            self.error(
                call.name.span,
                "sql-misplaced-aggregate",
                format!("the {kind} `{name}` cannot stand in {place}"),
            );
        }

        outside
    }

    pub(super) fn leave_call(&mut self, call: &mut Call, outside: Outside) {
        call.order.iter_mut().for_each(|key| _ = self.expression(&mut key.value));
        if let Some(filter) = &mut call.filter {
            self.expect(filter, Wanted::Type(SqlType::Boolean));
        }
        if let Some(window) = &mut call.window {
            self.window(window);
        }

        self.forbid(outside.aggregates, outside.windows);
    }

    /// Turns a portable aggregate's `FILTER` into a `CASE` around its argument. Few databases have
    /// `FILTER`, but all of their standard aggregates skip a `NULL`.
    pub(super) fn filter(&mut self, call: &mut Call, arguments: &mut Vec<Expression>) {
        let Some(filter) = &call.filter else { return };
        if call.function.is_some_and(|function| !function.is_portable()) {
            return self.needs(
                filter.span,
                "FILTER on this aggregate",
                &[Database::PostgreSql, Database::H2, Database::Sqlite],
            );
        }

        if std::mem::take(&mut call.is_starred) {
            arguments.push(Expression::literal(1, SqlType::Integer, filter.span));
        }

        let value = &mut arguments[0];
        value.wrap(Form::Case { has_subject: false }, value.ty);
        value.operands.splice(..0, call.filter.take());
    }

    /// Writes out a named window, and checks the result.
    fn window(&mut self, window: &mut Window) {
        let mut known = self.scope().windows.clone();
        while let Some(name) = window.base.take() {
            let Some(index) =
                known.iter().position(|(declared, _)| declared.name.is_found_by(&name.name))
            else {
                self.error(
                    name.span,
                    "sql-unknown-window",
                    format!("no window is called `{}` here", name.name),
                )
                .suggest(
                    &name.name.text,
                    known.iter().map(|(declared, _)| declared.name.to_string()),
                );
                break;
            };

            let (_, base) = known.remove(index);
            // Each use would check the subquery again, with the windows inside it.
            let mut keys = base.partitions.iter().chain(base.order.iter().map(|key| &key.value));
            if let Some(key) = keys.find(|key| key.has_subquery()) {
                self.error(key.span, "sql-unsupported", "a named window cannot hold a subquery")
                    .help("write the window after `OVER`");
                break;
            }

            window.partitions.splice(..0, base.partitions);
            window.order.splice(..0, base.order);
            window.base = base.base;
            window.frame = window.frame.take().or(base.frame);
        }

        let keys = window.order.iter_mut().map(|key| &mut key.value);
        window.partitions.iter_mut().chain(keys).for_each(|key| _ = self.expression(key));
        let Some(frame) = &mut window.frame else { return };

        for distance in frame.bounds.iter_mut().filter_map(|(distance, _)| distance.as_mut()) {
            match (frame.unit, &window.order[..]) {
                ("RANGE", [key]) if key.value.ty.is_dated() => {
                    _ = self.expect(distance, Wanted::Type(SqlType::Interval))
                }
                ("RANGE", [key])
                    if key.value.ty.is_number() || key.value.ty == SqlType::Unknown =>
                {
                    self.expect(distance, Wanted::Number);
                }
                ("RANGE", _) => {
                    self.error(
                        distance.span,
                        "sql-order",
                        "a distance in `RANGE` needs one number or date in `ORDER BY`",
                    );
                }
                _ => self.count(distance),
            }
        }
    }
}
