//! Parses intervals, as numbers of months, days and seconds.

use super::ast::{Cast, Expression, Form, Unit};
use super::cursor::Parsed;
use super::{Cursor, Database, SqlType, TokenKind};
use crate::problem::Problem;

const UNITS: &[(&str, Unit, i64)] = &[
    ("YEAR", Unit::Month, 12),
    ("QUARTER", Unit::Month, 3),
    ("MONTH", Unit::Month, 1),
    ("MON", Unit::Month, 1),
    ("WEEK", Unit::Day, 7),
    ("DAY", Unit::Day, 1),
    ("HOUR", Unit::Second, 3600),
    ("MINUTE", Unit::Second, 60),
    ("MIN", Unit::Second, 60),
    ("SECOND", Unit::Second, 1),
    ("SEC", Unit::Second, 1),
];
/// The fields that `DAY TO SECOND` and the like can span.
const FIELDS: &[&str] = &["YEAR", "MONTH", "DAY", "HOUR", "MINUTE", "SECOND"];

fn unit(word: &str) -> Option<(Unit, i64)> {
    let singular = word.strip_suffix(['s', 'S']).unwrap_or(word);
    UNITS
        .iter()
        .find(|(name, ..)| name.eq_ignore_ascii_case(singular))
        .map(|&(_, unit, size)| (unit, size))
}

impl Cursor<'_> {
    pub(super) fn starts_interval(&self) -> bool {
        let next = self.peek(1);
        let after_count = || match next.text {
            "(" => self.after_parentheses(1),
            _ if self.peek(2).is(".") => 4,
            "-" | "+" => 3,
            _ => 2,
        };

        let is_counted = self.starts_operand(1) || next.is_any(&["-", "+"]);
        self.peek(0).is("INTERVAL")
            && (next.kind == TokenKind::Text
                || (is_counted && unit(self.peek(after_count()).text).is_some()))
    }

    pub(super) fn interval(&mut self) -> Parsed<Expression> {
        let start = self.advance().span.start;
        if self.peek(0).kind != TokenKind::Text {
            let mut count = if self.peek(1).is("(") { self.primary()? } else { self.signed()? };
            let (unit, size) =
                unit(self.peek(0).text).ok_or_else(|| self.expected("a unit, such as `DAY`"))?;
            self.advance();
            if size != 1 {
                let size = Expression::literal(size, SqlType::Integer, count.span);
                count = self.finish(start, Form::Arithmetic("*"), vec![count, size]);
            }
            return Ok(self.finish(start, Form::Interval(vec![unit]), vec![count]));
        }

        let text = self.advance().unquoted();
        let fields = self.fields()?;
        let span = self.since(start);
        let parts = fields.as_ref().map_or_else(|| worded(&text), |fields| counted(&text, fields));

        // PostgreSQL reads fractions and many more units.
        if parts.is_none()
            && fields.is_none()
            && self.dialect == Some(Database::PostgreSql)
            && text.contains(|next: char| next.is_ascii_digit())
        {
            let cast = Form::Cast(Box::new(Cast {
                written: Some("INTERVAL".to_owned()),
                ..Cast::default()
            }));
            return Ok(Expression::new(
                cast,
                vec![Expression::literal(text, SqlType::VarChar, span)],
                SqlType::Interval,
                span,
            ));
        }

        Expression::interval(parts.unwrap_or_default(), span).ok_or_else(|| {
            Problem::error(
                "sql-syntax",
                span,
                format!("'{text}' is not a whole number of each of the interval's units"),
            )
            .with_help("write one like `INTERVAL '3' DAY` or `INTERVAL '1 month 2 days'`")
        })
    }

    /// The units after the string.
    fn fields(&mut self) -> Parsed<Option<Vec<(Unit, i64)>>> {
        let first = self.peek(0);
        if !first.is_any(FIELDS) && !first.is_any(&["WEEK", "QUARTER"]) {
            return Ok(None);
        }

        self.advance();
        if self.peek(0).is("(") && self.peek(1).kind == TokenKind::Number {
            self.parenthesized(|cursor| Ok(cursor.advance()))?;
        }

        if !self.eat("TO") {
            return Ok(Some(Vec::from_iter(unit(first.text))));
        }

        let later: Vec<&str> =
            FIELDS.iter().copied().skip_while(|field| !first.is(field)).collect();
        let count = later
            .iter()
            .position(|field| self.peek(0).is(field))
            .ok_or_else(|| self.expected("a smaller unit"))?;
        self.advance();
        Ok(Some(later[..=count].iter().filter_map(|field| unit(field)).collect()))
    }
}

impl Expression {
    /// The interval that a string such as `'2 days'` spells.
    pub fn worded_interval(text: &str, span: ablej_host::Span) -> Option<Expression> {
        Expression::interval(worded(text)?, span)
    }

    fn interval(parts: Vec<(Unit, i64)>, span: ablej_host::Span) -> Option<Expression> {
        let mut units = Vec::new();
        let mut counts = Vec::new();
        for unit in [Unit::Month, Unit::Day, Unit::Second] {
            if let Some(count) = parts
                .iter()
                .filter(|part| part.0 == unit)
                .map(|part| part.1)
                .reduce(i64::saturating_add)
            {
                units.push(unit);
                counts.push(Expression::literal(
                    i32::try_from(count).ok()?,
                    SqlType::Integer,
                    span,
                ));
            }
        }

        (!units.is_empty())
            .then(|| Expression::new(Form::Interval(units), counts, SqlType::Interval, span))
    }
}

/// As in `'1-6' YEAR TO MONTH`.
fn counted(text: &str, fields: &[(Unit, i64)]) -> Option<Vec<(Unit, i64)>> {
    let text = text.trim();
    let sign = if text.starts_with('-') { -1 } else { 1 };
    let numbers: Vec<&str> =
        text.strip_prefix(['-', '+']).unwrap_or(text).split([' ', '-', ':']).collect();
    let part = |(number, &(unit, size)): (&&str, &(Unit, i64))| {
        Some((unit, sign * size * i64::from(number.parse::<u32>().ok()?)))
    };
    (numbers.len() == fields.len()).then(|| numbers.iter().zip(fields).map(part).collect())?
}

/// As in `'1 month 2 days 03:00:00'`.
fn worded(text: &str) -> Option<Vec<(Unit, i64)>> {
    let mut words = text.split_whitespace();
    let mut parts = Vec::new();
    while let Some(number) = words.next() {
        let fields: Vec<(Unit, i64)> = match number.matches(':').count() {
            0 => vec![unit(words.next()?)?],
            colons => FIELDS[3..].iter().take(colons + 1).filter_map(|field| unit(field)).collect(),
        };
        parts.extend(counted(number, &fields)?);
    }

    Some(parts)
}
