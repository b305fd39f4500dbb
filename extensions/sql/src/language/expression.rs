//! Parses operators. No word is reserved: one is a keyword only where the grammar can use it.

use super::Database::*;
use super::ast::{Expression, Form};
use super::cursor::Parsed;
use super::query::CONNECTIVES;
use super::{Cursor, SqlType, TokenKind};

type Rule<'a> = fn(&mut Cursor<'a>) -> Parsed<Expression>;

const COMPARISONS: &[&str] = &["=", "<>", "!=", "<", "<=", ">", ">="];
/// These are calls, which the table of functions types. They bind as `||` does.
const DIALECT_OPERATORS: &[&str] = &[
    "->", "->>", "#>", "#>>", "@>", "<@", "@@", "~", "~*", "!~", "!~*", "~~", "~~*", "!~~", "!~~*",
    "&", "|", "<<", ">>", "<=>", "?|", "?&", "#-", "@?",
];
/// These are calls too, and bind as `LIKE` does.
const DIALECT_PREDICATES: &[&str] = &["REGEXP", "RLIKE", "GLOB", "MATCH"];

impl<'a> Cursor<'a> {
    pub(super) fn expression(&mut self) -> Parsed<Expression> {
        self.chain(Form::Logic, &["OR"], Self::exclusion)
    }

    /// MySQL's `XOR` binds between `OR` and `AND`.
    fn exclusion(&mut self) -> Parsed<Expression> {
        let start = self.start();
        let conjunction = |cursor: &mut Self| cursor.chain(Form::Logic, &["AND"], Self::negation);
        let mut left = conjunction(self)?;
        while self.dialect == Some(MariaDb) && self.eat("XOR") {
            left = Expression::call("XOR", vec![left, conjunction(self)?], self.since(start));
        }
        Ok(left)
    }

    /// An untyped expression that spans from `start` to the last token that was read.
    pub(super) fn finish(&self, start: u32, form: Form, operands: Vec<Expression>) -> Expression {
        Expression::new(form, operands, SqlType::Unknown, self.since(start))
    }

    /// Whether the token `distance` ahead starts an operand, and cannot go on from one.
    pub(super) fn starts_operand(&self, distance: usize) -> bool {
        let token = self.peek(distance);
        match token.kind {
            TokenKind::Word => !token.is_any(CONNECTIVES),
            TokenKind::Symbol => token.is("("),
            kind => kind != TokenKind::End,
        }
    }

    fn chain(
        &mut self,
        form: fn(&'static str) -> Form,
        symbols: &[&'static str],
        operand: Rule<'a>,
    ) -> Parsed<Expression> {
        let start = self.start();
        let mut left = operand(self)?;
        while let Some(symbol) = self.eat_any(symbols) {
            let operands = vec![left, operand(self)?];
            left = self.finish(start, form(symbol), operands);
        }
        Ok(left)
    }

    fn negation(&mut self) -> Parsed<Expression> {
        let start = self.start();
        if !self.eat("NOT") {
            return self.test();
        }
        let operand = self.nested(Self::negation)?;
        Ok(self.finish(start, Form::Not, vec![operand]))
    }

    /// A predicate, and any `IS …` after it.
    fn test(&mut self) -> Parsed<Expression> {
        let start = self.start();
        let mut left = self.predicate()?;
        if matches!(self.dialect, Some(PostgreSql | Sqlite))
            && let Some(word) = self.eat_any(&["ISNULL", "NOTNULL"])
        {
            left = self.finish(start, Form::IsNull, vec![left]);
            if word == "NOTNULL" {
                left.wrap(Form::Not, SqlType::Unknown);
            }
        }

        while let Some(words) = self.eat_any(&["IS NOT", "IS"]) {
            left = match self.eat_any(&["NULL", "UNKNOWN", "TRUE", "FALSE", "DISTINCT FROM"]) {
                Some("NULL" | "UNKNOWN") => self.finish(start, Form::IsNull, vec![left]),
                Some("DISTINCT FROM") => {
                    let operands = vec![left, self.sum()?];
                    self.finish(start, Form::Comparison("IS DISTINCT FROM"), operands)
                }
                Some(truth) => {
                    Expression::call(&format!("IS {truth}"), vec![left], self.since(start))
                }
                None if self.dialect == Some(Sqlite) => {
                    let operands = vec![left, self.sum()?];
                    let distinct =
                        self.finish(start, Form::Comparison("IS DISTINCT FROM"), operands);
                    self.finish(start, Form::Not, vec![distinct])
                }
                None => return Err(self.expected("`NULL`")),
            };

            if words == "IS NOT" {
                left.wrap(Form::Not, SqlType::Unknown);
            }
        }

        Ok(left)
    }

    fn predicate(&mut self) -> Parsed<Expression> {
        let start = self.start();
        let left = self.sum()?;
        if let Some(symbol) = self.eat_any(COMPARISONS) {
            return self.comparison(start, left, if symbol == "!=" { "<>" } else { symbol });
        }

        if self.dialect == Some(Sqlite) && self.eat("==") {
            return self.comparison(start, left, "=");
        }

        let distance = usize::from(self.peek(0).is("NOT"));
        let word = self.peek(distance);
        let is_soft_keyword = (word.is("ILIKE") || word.is_any(DIALECT_PREDICATES))
            && self.starts_operand(distance + 1);
        let is_similar = word.is("SIMILAR") && self.peek(distance + 1).is("TO");
        if !word.is_any(&["LIKE", "BETWEEN", "IN"]) && !is_soft_keyword && !is_similar {
            return Ok(left);
        }

        let is_negated = self.eat("NOT");
        let mut operands = vec![left];
        self.advance();

        let form = if word.is("BETWEEN") {
            operands.push(self.sum()?);
            self.expect("AND")?;
            operands.push(self.sum()?);
            Form::Between
        } else if word.is("IN") && self.starts_subquery(0) {
            operands.push(self.subquery()?);
            Form::Quantified("=", "ANY")
        } else if word.is("IN") {
            operands.extend(self.parenthesized(|cursor| cursor.commas(Self::expression))?);
            Form::In
        } else if word.is_any(&["LIKE", "ILIKE"])
            && self.peek(1).is("(")
            && let Some(quantifier) = self.eat_any(&["ANY", "ALL"])
        {
            operands.push(self.primary()?);
            // `NOT LIKE ALL` says that it is not like any.
            let quantifier = if (quantifier == "ANY") == is_negated { "ALL" } else { "ANY" };
            Form::call(&format!("{} {quantifier}", word.text), word.span)
        } else if word.is_any(&["LIKE", "ILIKE"]) {
            if word.is("ILIKE") {
                self.note_extra(word.span.start, "ILIKE", &[PostgreSql, H2], true);
            }
            operands.push(self.sum()?);
            operands.extend(self.eat("ESCAPE").then(|| self.sum()).transpose()?);
            Form::Like { ignores_case: word.is("ILIKE") }
        } else {
            let name = if is_similar && self.eat("TO") { "SIMILAR TO" } else { word.text };
            operands.push(self.sum()?);
            Form::call(name, word.span)
        };

        let mut predicate = self.finish(start, form, operands);
        if is_negated {
            predicate.wrap(Form::Not, SqlType::Unknown);
        }
        Ok(predicate)
    }

    fn comparison(
        &mut self,
        start: u32,
        left: Expression,
        symbol: &'static str,
    ) -> Parsed<Expression> {
        let quantifier =
            self.peek(1).is("(").then(|| self.eat_any(&["ANY", "SOME", "ALL"])).flatten();
        let operands = vec![left, if quantifier.is_some() { self.primary()? } else { self.sum()? }];
        let form = match quantifier {
            Some(word) => Form::Quantified(symbol, if word == "ALL" { "ALL" } else { "ANY" }),
            None => Form::Comparison(symbol),
        };
        Ok(self.finish(start, form, operands))
    }

    /// An operand of a comparison: sums, joined by `||` or by a dialect's operators.
    pub(super) fn sum(&mut self) -> Parsed<Expression> {
        let terms: Rule<'a> = |cursor| cursor.chain(Form::Arithmetic, &["+", "-"], Self::product);
        let start = self.start();
        let mut left = terms(self)?;
        loop {
            let symbol = self.peek(0);
            // Elsewhere these two are slips of people who write Java and JDBC.
            let is_postgresql_operator =
                symbol.is_any(&["&&", "?"]) && self.dialect == Some(PostgreSql);
            let form = match symbol.text {
                _ if symbol.is("||") => Form::Concatenation,
                name if symbol.is_any(DIALECT_OPERATORS) || is_postgresql_operator => {
                    Form::call(name, symbol.span)
                }
                _ => return Ok(left),
            };

            self.advance();
            let operands = vec![left, terms(self)?];
            left = self.finish(start, form, operands);
        }
    }

    fn product(&mut self) -> Parsed<Expression> {
        let start = self.start();
        let mut left = self.signed()?;
        loop {
            let word = self.peek(0);
            let form = match self.eat_any(&["*", "/", "%"]) {
                Some(symbol) => Form::Arithmetic(symbol),
                None if word.is("^")
                    || (word.is_any(&["DIV", "MOD"]) && self.starts_operand(1)) =>
                {
                    Form::call(self.advance().text, word.span)
                }
                None => return Ok(left),
            };

            let operands = vec![left, self.signed()?];
            left = self.finish(start, form, operands);
        }
    }

    pub(super) fn signed(&mut self) -> Parsed<Expression> {
        let start = self.start();
        if self.dialect == Some(MariaDb) && self.starts_operand(1) && self.eat("BINARY") {
            return Ok(Expression::call(
                "BINARY",
                vec![self.nested(Self::signed)?],
                self.since(start),
            ));
        }
        let Some(sign) = self.eat_any(&["+", "-"]) else { return self.postfixed() };

        let operand = self.nested(Self::signed)?;
        Ok(match &operand.form {
            Form::Literal(digits)
                if sign == "-" && operand.ty.is_number() && !digits.starts_with('-') =>
            {
                Expression::literal(format!("-{digits}"), operand.ty, self.since(start))
            }
            _ if sign == "-" => self.finish(start, Form::Negate, vec![operand]),
            _ => {
                let zero = Expression::literal(0, SqlType::Integer, operand.span);
                self.finish(start, Form::Arithmetic("+"), vec![zero, operand])
            }
        })
    }

    fn postfixed(&mut self) -> Parsed<Expression> {
        let start = self.start();
        let mut left = self.primary()?;
        loop {
            let next = self.peek(0);
            let (name, right) = if self.eat("::") {
                self.note_extra(next.span.start, "::", &[PostgreSql, H2], true);
                let (ty, cast) = self.data_type()?;
                left =
                    Expression::new(Form::Cast(Box::new(cast)), vec![left], ty, self.since(start));
                continue;
            } else if self.eat("[") {
                let index = self.nested(Self::expression)?;
                self.expect("]")?;
                ("[]", index)
            } else if self.eat("AT TIME ZONE") {
                ("AT TIME ZONE", self.primary()?)
            } else if next.is("COLLATE") && self.starts_operand(1) {
                self.advance();
                let collation = self.table_name()?.to_string();
                ("COLLATE", self.finish(next.span.start, Form::Keyword(collation), Vec::new()))
            } else {
                return Ok(left);
            };

            left = self.finish(start, Form::call(name, next.span), vec![left, right]);
        }
    }
}
