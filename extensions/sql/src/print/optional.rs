//! Prints the parts of a statement that `:if` may leave out, as choices of the plan.

use super::Printer;
use crate::language::ast::{Expression, Form, Guard};

impl Printer<'_> {
    fn choice(&self, test: u32, then: &str, otherwise: &str) -> String {
        let index = self.parameters.partition_point(|&start| start < test);
        format!("{{?{index}}}{otherwise}{{:}}{then}{{.}}")
    }

    pub(super) fn optional_condition(&mut self, test: u32, parts: &[Expression]) -> String {
        let then = self.expression(&parts[0]);
        let otherwise = parts.get(1).map_or("1 = 1".to_owned(), |part| self.expression(part));
        self.choice(test, &then, &otherwise)
    }

    /// A list whose items may be left out. `ending` is the hole that takes back the last comma.
    pub(super) fn optional_list(&self, items: Vec<(String, &[Guard])>, ending: &str) -> String {
        if items.iter().all(|(_, guards)| guards.is_empty()) {
            return super::join(items.into_iter().map(|(text, _)| text));
        }

        let guarded = |(text, guards): (String, &[Guard])| {
            guards.iter().rfold(text + ", ", |text, guard| match guard.outcome {
                true => self.choice(guard.test, &text, ""),
                false => self.choice(guard.test, "", &text),
            })
        };
        items.into_iter().map(guarded).collect::<String>() + ending
    }

    /// What gives `text` if every row passes the condition because its parts are left out.
    pub(super) fn if_left_out(&mut self, condition: &Expression, text: &str) -> String {
        let all = match (&condition.form, &condition.operands[..]) {
            _ if text.is_empty() => String::new(),
            (Form::Logic("AND"), [left, right]) => {
                let rest = self.if_left_out(right, text);
                self.if_left_out(left, &rest)
            }
            (Form::Logic(_), [left, right]) => {
                self.if_left_out(left, text) + &self.if_left_out(right, text)
            }
            (&Form::Optional { test, .. }, [then, others @ ..]) => {
                let then = self.if_left_out(then, text);
                let otherwise =
                    others.first().map_or(text.to_owned(), |part| self.if_left_out(part, text));
                self.choice(test, &then, &otherwise)
            }
            _ => String::new(),
        };

        self.bounded(all)
    }
}
