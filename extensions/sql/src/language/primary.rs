//! Parses operands: literals, names, subqueries and `CASE`.

use super::Database::*;
use super::ast::{Expression, Form, Parameter};
use super::cursor::Parsed;
use super::query::CONNECTIVES;
use super::{Cursor, Identifier, SqlName, SqlType, Token, TokenKind};
use crate::problem::Problem;
use std::rc::Rc;

const CLOCKS: &[(&str, SqlType)] =
    &[("CURRENT_DATE", SqlType::Date), ("CURRENT_TIMESTAMP", SqlType::Timestamp)];

impl Cursor<'_> {
    pub(super) fn primary(&mut self) -> Parsed<Expression> {
        let token = self.peek(0);
        let next = self.peek(1);
        let start = token.span.start;
        let (form, ty) = match token.kind {
            TokenKind::Symbol if self.starts_subquery(0) => return self.subquery(),
            TokenKind::Symbol if token.is("(") => {
                let mut values = self.parenthesized(|cursor| cursor.commas(Self::expression))?;
                return Ok(if values.len() == 1 {
                    values.remove(0)
                } else {
                    self.finish(start, Form::Row, values)
                });
            }
            TokenKind::If => return self.optional_condition(),
            TokenKind::Java => {
                let variable =
                    (!token.text.ends_with(')')).then(|| token.text[1..].trim().to_owned());
                (Form::Java(Parameter { start, variable, is_list: false }), SqlType::Unknown)
            }
            TokenKind::Text => (Form::Literal(token.unquoted()), SqlType::VarChar),
            TokenKind::Number => (Form::Literal(token.text.to_owned()), number_type(token)?),
            TokenKind::Word if token.is("NULL") => (Form::Null, SqlType::Null),
            TokenKind::Word if token.is_any(&["TRUE", "FALSE"]) => {
                (Form::Literal(token.text.to_uppercase()), SqlType::Boolean)
            }
            TokenKind::Word
                if let Some(&(_, ty)) = CLOCKS.iter().find(|(word, _)| token.is(word)) =>
            {
                self.advance();
                if !self.eat("( )") && self.peek(0).is("(") {
                    self.parenthesized(Self::size)?;
                }
                return Ok(Expression::new(Form::Now, Vec::new(), ty, self.since(start)));
            }
            TokenKind::Word if self.starts_interval() => return self.nested(Self::interval),
            TokenKind::Word
                if let (TokenKind::Text, Some(ty)) = (next.kind, prefix_type(token)) =>
            {
                return self.prefixed_literal(ty);
            }
            TokenKind::Word
                if token.is("E")
                    && next.kind == TokenKind::Text
                    && self.dialect == Some(PostgreSql) =>
            {
                self.advance();
                let text = unescaped(self.advance())?;
                return Ok(Expression::literal(text, SqlType::VarChar, self.since(start)));
            }
            TokenKind::Word
                if token.is("TIMESTAMP")
                    && self.peek(3).is("ZONE")
                    && self.peek(4).kind == TokenKind::Text =>
            {
                let (ty, cast) = self.data_type()?;
                let text = self.primary()?;
                self.note_extra(start, "TIME ZONE in a literal", &[PostgreSql, H2], false);
                return Ok(Expression::new(
                    Form::Cast(Box::new(cast)),
                    vec![text],
                    ty,
                    self.since(start),
                ));
            }
            TokenKind::Word if token.is("ROW") && next.is("(") && !self.is_in_file => {
                self.advance();
                return self.primary();
            }
            TokenKind::Word if token.is("CASE") => return self.nested(Self::case),
            TokenKind::Word if token.is("ARRAY") && next.is("[") => {
                return self.nested(Self::array);
            }
            TokenKind::Word if self.eat("NEXT VALUE FOR") => {
                let name = self.table_name()?.to_string();
                let sequence = self.finish(start, Form::Keyword(name), Vec::new());
                return Ok(Expression::call("NEXT VALUE FOR", vec![sequence], self.since(start)));
            }
            _ if self.starts_call() => return self.call(),
            _ if token.is_any(CONNECTIVES) && self.starts_operand(1) => {
                return Err(self.expected("an expression"));
            }
            _ => return self.name(),
        };

        self.advance();
        Ok(Expression::new(form, Vec::new(), ty, token.span))
    }

    fn prefixed_literal(&mut self, ty: SqlType) -> Parsed<Expression> {
        let start = self.advance().span.start;
        let text = self.advance().unquoted();
        let is_bytes =
            text.len().is_multiple_of(2) && text.bytes().all(|byte| byte.is_ascii_hexdigit());
        if ty == SqlType::Blob && !is_bytes {
            return Err(Problem::error(
                "sql-syntax",
                self.since(start),
                "bytes are pairs of hexadecimal digits",
            ));
        }

        Ok(Expression::literal(text, ty, self.since(start)))
    }

    /// Whether a query in parentheses starts `distance` ahead. `((SELECT 1) + 2)` is none.
    pub(super) fn starts_subquery(&self, distance: usize) -> bool {
        let depth = (distance..).take_while(|&distance| self.peek(distance).is("(")).count();
        let first = distance + depth;
        let is_query = self.peek(first).is("SELECT")
            || self.starts_with_clause(first)
            || (self.peek(first).is("VALUES") && self.peek(first + 1).is("("));
        let goes_on = |inner| {
            let after = self.peek(self.after_parentheses(inner));
            after.is_any(&[
                "UNION",
                "INTERSECT",
                "EXCEPT",
                "ORDER",
                "LIMIT",
                "OFFSET",
                "FETCH",
                ")",
            ])
        };

        depth > 0 && is_query && (distance + 1..first).all(goes_on)
    }

    pub(super) fn subquery(&mut self) -> Parsed<Expression> {
        let start = self.start();
        let query = self.parenthesized(Self::query)?;
        Ok(self.finish(start, Form::Subquery(Rc::new(query), Vec::new()), Vec::new()))
    }

    fn name(&mut self) -> Parsed<Expression> {
        let start = self.start();
        let mut qualifier = None;
        let mut word = self.identifier("an expression")?;

        // A schema before the table's name adds nothing: no two tables in one `FROM` have the same
        // name.
        for _ in 0..2 {
            if self.dialect == Some(PostgreSql) && self.eat(". *") {
                let all = Identifier { name: SqlName::plain("*"), span: self.since(start) };
                return Ok(self.finish(start, Form::Name(Some(word), all), Vec::new()));
            } else if self.eat(".") {
                qualifier = Some(std::mem::replace(&mut word, self.identifier("a column's name")?));
            }
        }

        Ok(self.finish(start, Form::Name(qualifier, word), Vec::new()))
    }

    fn array(&mut self) -> Parsed<Expression> {
        let start = self.start();
        self.eat("ARRAY [");
        let elements =
            if self.peek(0).is("]") { Vec::new() } else { self.commas(Self::expression)? };
        self.expect("]")?;
        Ok(Expression::call("ARRAY[]", elements, self.since(start)))
    }

    fn case(&mut self) -> Parsed<Expression> {
        let start = self.advance().span.start;
        let has_subject = !self.peek(0).is("WHEN");
        let mut operands = Vec::from_iter(has_subject.then(|| self.expression()).transpose()?);
        while operands.len() < 2 || self.peek(0).is("WHEN") {
            for keyword in ["WHEN", "THEN"] {
                self.expect(keyword)?;
                operands.push(self.expression()?);
            }
        }

        operands.extend(self.clause("ELSE")?);
        self.expect("END")?;
        Ok(self.finish(start, Form::Case { has_subject }, operands))
    }
}

/// The type that a word gives the string after it.
fn prefix_type(word: Token) -> Option<SqlType> {
    match word.text {
        "X" | "x" => Some(SqlType::Blob),
        // MySQL writes a character set there.
        name if word.is("N") || name.starts_with("_utf8") || name == "_latin1" => {
            Some(SqlType::VarChar)
        }
        _ if word.is_any(&[
            "DATE",
            "TIME",
            "TIMESTAMP",
            "TIMESTAMPTZ",
            "UUID",
            "JSON",
            "JSONB",
        ]) =>
        {
            SqlType::named(word.text)
        }
        _ => None,
    }
}

/// What PostgreSQL's `E'…'` says.
fn unescaped(token: Token) -> Parsed<String> {
    let quoted = token.unquoted();
    let mut text = String::new();
    let mut characters = quoted.chars();
    while let Some(next) = characters.next() {
        text.push(match (next == '\\').then(|| characters.next()) {
            None => next,
            Some(Some('n')) => '\n',
            Some(Some('r')) => '\r',
            Some(Some('t')) => '\t',
            Some(Some(symbol)) if symbol.is_ascii_punctuation() => symbol,
            Some(_) => {
                let message = "the checker knows the escapes `\\n`, `\\r`, `\\t` and `\\\\`";
                return Err(Problem::error("sql-unsupported", token.span, message)
                    .with_help("pass other text from Java"));
            }
        });
    }

    Ok(text)
}

fn number_type(token: Token) -> Parsed<SqlType> {
    match token.text {
        text if text.parse::<i32>().is_ok() => Ok(SqlType::Integer),
        text if text.parse::<i64>().is_ok() => Ok(SqlType::BigInt),
        text if text.parse::<f64>().is_ok() && text.contains(['e', 'E']) => Ok(SqlType::Double),
        text if text.parse::<f64>().is_ok() => Ok(SqlType::Decimal(
            text.split_once('.').map_or(0, |(_, fraction)| fraction.len()).try_into().ok(),
        )),
        text => Err(Problem::error(
            "sql-syntax",
            token.span,
            format!("`{text}` is not a number in SQL"),
        )),
    }
}
