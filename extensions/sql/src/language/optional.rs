//! Parses `:if (test) { … } else { … }`, around a condition or around items of a list.

use super::ast::{Expression, Form, Guard};
use super::cursor::Parsed;
use super::{Cursor, TokenKind};

/// Where an `:if` and its two parts stand in the source. The Java values between these offsets are
/// evaluated only if their part is chosen.
#[derive(Clone, Copy)]
pub struct OptionalPart {
    pub start: u32,
    pub then_end: u32,
    pub end: u32,
}

impl Cursor<'_> {
    /// The part for a true test, and any `else`.
    fn branches<T>(&mut self, inside: &dyn Fn(&mut Self) -> Parsed<T>) -> Parsed<(T, Option<T>)> {
        let braced = |cursor: &mut Self| {
            cursor.expect("{")?;
            let parsed = cursor.nested(inside)?;
            cursor.expect("}").map(|()| parsed)
        };

        let start = self.advance().span.start;
        let then = braced(self)?;
        let then_end = self.since(start).end;
        let otherwise = self.eat("ELSE").then(|| braced(self)).transpose()?;
        self.optional_parts.push(OptionalPart { start, then_end, end: self.since(start).end });
        Ok((then, otherwise))
    }

    pub(super) fn optional_condition(&mut self) -> Parsed<Expression> {
        let start = self.start();
        let (then, otherwise) = self.branches(&Self::expression)?;
        let operands = [then].into_iter().chain(otherwise).collect();
        Ok(self.finish(start, Form::Optional { test: start, is_placed: false }, operands))
    }

    /// A list with commas, in which an `:if` may stand for some items. `guards` is where an item
    /// keeps the tests that it depends on.
    pub(super) fn optional_items<T: Clone>(
        &mut self,
        items: fn(&mut Self) -> Parsed<Vec<T>>,
        guards: fn(&mut T) -> &mut Vec<Guard>,
    ) -> Parsed<Vec<T>> {
        let entry = |cursor: &mut Self| {
            if cursor.peek(0).kind != TokenKind::If {
                return items(cursor);
            }

            let test = cursor.start();
            let (then, otherwise) =
                cursor.branches(&|cursor: &mut Self| cursor.optional_items(items, guards))?;
            let mut all = Vec::new();
            for (outcome, part) in [(true, then), (false, otherwise.unwrap_or_default())] {
                for mut item in part {
                    guards(&mut item).insert(0, Guard { test, outcome });
                    all.push(item);
                }
            }
            Ok(all)
        };

        Ok(self.commas(entry)?.concat())
    }
}
