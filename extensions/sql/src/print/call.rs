//! Prints calls, by the spellings in the table of functions, and windows.

use super::query::is_constant;
use super::{Printer, escape, join};
use crate::language::ast::{Call, Cast, Expression, Form, Window};
use crate::language::{Database::*, SqlType};

fn varies(value: &Expression) -> bool {
    value.has(&|part| matches!(part.form, Form::Column(_)))
}

impl Printer<'_> {
    pub(super) fn call(&mut self, call: &Call, arguments: &[Expression], ty: SqlType) -> String {
        if let Some(own) = self.native_call(call, arguments) {
            return own;
        }

        let written = &call.name.name;
        let (name, spelling) = match call.function {
            Some(function) if function.is_portable() => {
                (function.name().to_owned(), function.spelling(self.database))
            }
            Some(function) => (written.text.to_uppercase(), function.spelling(self.database)),
            // In quotes, a built-in function's name would not be found.
            None if call.schema.is_none() && !written.is_quoted => (escape(&written.text), None),
            None => (self.qualified(call.schema.as_ref(), written), None),
        };

        let is_portable = call.function.is_some_and(|function| function.is_portable());
        match (name.as_str(), arguments) {
            _ if call.window.is_some() && self.database == Derby => self.lack("window functions"),
            _ if spelling == Some("-") => self.lack(&written.text.to_uppercase()),
            // H2 would leave it out. MariaDB's driver writes a Java value as a literal.
            ("STRING_AGG", [_, separator])
                if separator.text().is_none()
                    && (self.database == H2
                        || (self.database == MariaDb
                            && !matches!(separator.form, Form::Java(_)))) =>
            {
                self.lack("STRING_AGG with a separator that is not a literal")
            }
            ("NOW", _) if is_portable => self.now(ty),
            ("ROUND", _) if is_portable => self.round(call, arguments, ty),
            ("MOD", [left, right]) if is_portable => {
                format!("({})", self.arithmetic("%", left, right, ty))
            }
            ("TRIM" | "LTRIM" | "RTRIM", [_, characters])
                if self.is(&[MariaDb, H2])
                    && characters.text().is_some_and(|text| text.chars().count() != 1) =>
            {
                self.lack("TRIM of a set of characters")
            }
            _ => {
                let text = self.spelled(call, &name, spelling, arguments);
                if call.is("inexact") { self.exact(text, ty) } else { text }
            }
        }
    }

    pub(super) fn spelled(
        &mut self,
        call: &Call,
        name: &str,
        spelling: Option<&str>,
        arguments: &[Expression],
    ) -> String {
        let is_within = call.is("within");
        let spelling =
            escape(spelling.unwrap_or(if is_within { "$n($*)$o$w" } else { "$n($d$*$o)$w" }));
        // Only MariaDB takes `INTEGER` in a cast, and not MySQL.
        let spelling = match self.database {
            MariaDb => spelling.replace(" AS INTEGER)", " AS SIGNED)"),
            _ => spelling,
        };

        let is_array = name == "ARRAY";
        let is_separator = |index: usize| index == 1 && spelling.contains("SEPARATOR");
        let mut texts = Vec::new();
        for (index, argument) in arguments.iter().enumerate() {
            texts.push(match argument.text() {
                _ if is_array => self.rows(argument),
                _ if !is_separator(index) && self.converts_itself(call, index, argument) => {
                    self.as_stored(&argument.operands[0])
                }
                // H2 forgets the type of an expression that it can tell is NULL.
                _ if self.database == H2
                    && matches!(name, "SUM" | "AVG")
                    && !(self.is_at_home() && varies(argument))
                    && (!varies(argument)
                        || (!argument.operands.is_empty() && argument.ty.scale().is_some())) =>
                {
                    self.cast(argument, argument.ty, &Cast { is_roomy: true, ..Cast::default() })
                }
                // MariaDB takes only a plain literal there.
                Some(text) if is_separator(index) => {
                    format!("'{}'", escape(&text.replace('\\', "\\\\").replace('\'', "''")))
                }
                _ => self.operand(argument),
            });
        }

        if !call.order.is_empty() && !spelling.contains("$o") {
            return self.lack(&format!("ORDER BY in {name}"));
        }
        if call.is_distinct && !spelling.contains("$d") {
            return self.lack(&format!("DISTINCT in {name}"));
        }

        let order = self.order(&call.order, None);
        let filter = call
            .filter
            .as_ref()
            .map(|filter| format!(" FILTER (WHERE {})", self.expression(filter)));
        let window = filter.unwrap_or_default()
            + &call.window.as_ref().map(|window| self.window(window)).unwrap_or_default();
        let mut pieces = spelling.split('$');
        let mut text = pieces.next().unwrap_or_default().to_owned();
        for piece in pieces {
            let (hole, rest) = piece.split_at(1);
            text += &match hole {
                "n" => name.to_owned(),
                "d" => if call.is_distinct { "DISTINCT " } else { "" }.to_owned(),
                "*" if call.is_starred => "*".to_owned(),
                "*" => join(texts.iter().cloned()),
                "o" if text.ends_with(')')
                    && !rest.starts_with([')', ' '])
                    && !order.is_empty() =>
                {
                    format!(" WITHIN GROUP ({})", order.trim_start())
                }
                "o" => order.clone(),
                "w" => window.clone(),
                digit => digit
                    .parse()
                    .ok()
                    .and_then(|number: usize| texts.get(number - 1))
                    .cloned()
                    .unwrap_or_default(),
            };

            text += rest;
        }

        text
    }

    fn window(&mut self, window: &Window) -> String {
        let mut text = String::new();
        // MySQL would take a number for a position.
        let mut partitions = window.partitions.clone();
        partitions.retain(|key| self.database != MariaDb || !is_constant(key));
        if !partitions.is_empty() {
            text += &format!(" PARTITION BY {}", self.list(&partitions));
        }

        // MariaDB sorts the rows wrongly for the other windows if nothing varies in one.
        if self.database == MariaDb
            && !window
                .partitions
                .iter()
                .chain(window.order.iter().map(|key| &key.value))
                .any(varies)
        {
            text += if text.is_empty() { " PARTITION BY RAND() < 0" } else { ", RAND() < 0" };
        }
        let order = self.order(&window.order, None);
        text +=
            if order.is_empty() && !window.order.is_empty() { " ORDER BY NULL" } else { &order };
        if let Some(frame) = &window.frame {
            if self.database == MariaDb && (frame.unit == "GROUPS" || frame.exclusion.is_some()) {
                return self.lack("GROUPS or EXCLUDE in a window's frame");
            }
            let [start, end] = frame.bounds.each_ref().map(|(distance, words)| match distance {
                Some(distance)
                    if frame.unit == "RANGE"
                        && !matches!(distance.form, Form::Java(_) if distance.ty.is_integer()) =>
                {
                    format!("{} {words}", self.expression(distance))
                }
                Some(distance) => format!("{} {words}", self.count(distance)),
                None => (*words).to_owned(),
            });
            text += &format!(" {} BETWEEN {start} AND {end}", frame.unit);
            text.extend(frame.exclusion.map(|words| format!(" {words}")));
        }
        format!(" OVER ({})", text.trim_start())
    }
}
