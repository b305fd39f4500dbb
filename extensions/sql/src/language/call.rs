//! Parses calls, with the keywords that some take, and windows.

use super::Database::{H2, MariaDb};
use super::ast::{Call, Expression, Form, Frame, Window};
use super::cursor::Parsed;
use super::query::CONNECTIVES;
use super::{Cursor, SqlName, TokenKind};

/// The functions whose first argument is a unit.
const UNIT_FIRST: &[&str] = &["TIMESTAMPADD", "TIMESTAMPDIFF", "DATEADD"];
const SEARCH_MODES: &[&str] =
    &["IN BOOLEAN MODE", "IN NATURAL LANGUAGE MODE", "WITH QUERY EXPANSION"];
const EXCLUSIONS: &[&str] =
    &["EXCLUDE CURRENT ROW", "EXCLUDE GROUP", "EXCLUDE TIES", "EXCLUDE NO OTHERS"];

impl Cursor<'_> {
    pub(super) fn starts_call(&self) -> bool {
        let word = self.peek(0);
        let next = self.peek(1);
        let is_name = matches!(word.kind, TokenKind::Word | TokenKind::Quoted)
            && (!word.is_any(CONNECTIVES) || word.is_any(&["LEFT", "RIGHT", "VALUES"]));
        is_name && (next.is("(") || (next.is(".") && self.peek(3).is("(")))
    }

    pub(super) fn call(&mut self) -> Parsed<Expression> {
        let word = self.peek(0);
        let start = self.start();
        let name = self.table_name()?;
        if word.is("EXISTS") || (word.is("ARRAY") && self.starts_subquery(0)) {
            let form = if word.is("EXISTS") {
                Form::Exists
            } else {
                Form::Call(Box::new(Call::to(name.table)))
            };
            let query = self.subquery()?;
            return Ok(self.finish(start, form, vec![query]));
        }

        if word.is("CAST") {
            let (operand, (ty, cast)) = self.parenthesized(|cursor| {
                let operand = cursor.expression()?;
                cursor.expect("AS")?;
                Ok((operand, cursor.data_type()?))
            })?;
            return Ok(Expression::new(
                Form::Cast(Box::new(cast)),
                vec![operand],
                ty,
                self.since(start),
            ));
        }

        if word.is("CONVERT") && self.dialect == Some(MariaDb) {
            return self.parenthesized(|cursor| cursor.conversion(start));
        }
        if word.is("MATCH") && self.peek(self.after_parentheses(0)).is("AGAINST") {
            return self.search(start);
        }

        let mut call = Call { schema: name.schema, ..Call::to(name.table) };
        let arguments = self.parenthesized(|cursor| cursor.arguments(&mut call))?;
        if self.eat("WITHIN GROUP") {
            call.order = self.parenthesized(Self::order)?;
        }
        if self.peek(0).is("FILTER") && self.peek(2).is("WHERE") {
            self.advance();
            call.filter = self.parenthesized(|cursor| cursor.clause("WHERE"))?;
        }

        if self.peek(0).is("OVER") && self.starts_operand(1) {
            self.advance();
            call.window = Some(match self.peek(0).is("(") {
                true => self.window()?,
                false => Window { base: Some(self.identifier("a window")?), ..Window::default() },
            });
        }

        Ok(self.finish(start, Form::Call(Box::new(call)), arguments))
    }

    /// The inside of MySQL's `CONVERT(value, type)` or `CONVERT(text USING character_set)`.
    fn conversion(&mut self, start: u32) -> Parsed<Expression> {
        let value = self.expression()?;
        if self.peek(1).kind == TokenKind::Word && self.eat("USING") {
            let word = self.advance();
            let character_set =
                self.finish(word.span.start, Form::Keyword(word.text.to_owned()), Vec::new());
            return Ok(Expression::call(
                "CONVERT USING",
                vec![value, character_set],
                self.since(start),
            ));
        }

        self.expect(",")?;
        let (ty, cast) = self.data_type()?;
        Ok(Expression::new(Form::Cast(Box::new(cast)), vec![value], ty, self.since(start)))
    }

    /// What follows the first word of MySQL's `MATCH (columns) AGAINST (text mode)`.
    fn search(&mut self, start: u32) -> Parsed<Expression> {
        let columns = self.parenthesized(|cursor| cursor.commas(Self::expression))?;
        let columns = Expression::call("MATCH COLUMNS", columns, self.since(start));
        self.expect("AGAINST")?;
        let (text, mode) =
            self.parenthesized(|cursor| Ok((cursor.sum()?, cursor.eat_any(SEARCH_MODES))))?;
        let mode =
            self.finish(start, Form::Keyword(mode.unwrap_or_default().to_owned()), Vec::new());
        Ok(Expression::call("MATCH AGAINST", vec![columns, text, mode], self.since(start)))
    }

    /// A call with keywords becomes a plain call, of a function whose name says what they said.
    fn arguments(&mut self, call: &mut Call) -> Parsed<Vec<Expression>> {
        let name = call.name.name.text.to_uppercase();
        let mut arguments = Vec::new();
        match name.as_str() {
            "EXTRACT" => {
                let field = self.identifier("a field, such as `YEAR`")?;
                call.name.name =
                    SqlName::plain(format!("EXTRACT {}", field.name.text.to_uppercase()));
                self.expect("FROM")?;
            }
            "TRIM" => return self.trim(call),
            "POSITION" => {
                arguments.push(self.sum()?);
                self.eat_any(&["IN", ","]).ok_or_else(|| self.expected("`IN`"))?;
            }
            _ if self.peek(0).kind == TokenKind::Word
                && (UNIT_FIRST.contains(&&*name)
                    || (name == "DATEDIFF" && self.dialect == Some(H2))) =>
            {
                let unit = self.advance();
                arguments.push(self.finish(
                    unit.span.start,
                    Form::Keyword(unit.text.to_owned()),
                    Vec::new(),
                ));
                self.expect(",")?;
            }
            _ => {
                call.is_distinct = self.quantifier();
                call.is_starred = self.eat("*");
            }
        }

        let separators: &[&str] = match name.as_str() {
            "SUBSTRING" => &[",", "FROM", "FOR"],
            "OVERLAY" => &[",", "PLACING", "FROM", "FOR"],
            _ => &[","],
        };

        let mut has_more = !call.is_starred && !self.peek(0).is(")");
        while has_more {
            arguments.push(self.argument()?);
            let separator = self.eat_any(separators);
            if separator == Some("FOR") && arguments.len() == 1 {
                arguments.push(Expression::literal(1, super::SqlType::Integer, call.name.span));
            }
            has_more = separator.is_some();
        }

        call.order = self.order()?;
        if name == "GROUP_CONCAT" && self.dialect == Some(MariaDb) {
            // MySQL joins the arguments of each row, and takes its separator last.
            let span = call.name.span;
            let value = if arguments.len() == 1 {
                arguments.remove(0)
            } else {
                Expression::call("CONCAT", arguments, span)
            };
            let comma = Expression::literal(",", super::SqlType::VarChar, span);
            arguments = vec![value, self.clause("SEPARATOR")?.unwrap_or(comma)];
        }

        Ok(arguments)
    }

    /// PostgreSQL's `name => value` is a call too.
    fn argument(&mut self) -> Parsed<Expression> {
        if self.peek(0).kind != TokenKind::Word || !self.peek(1).is("=>") {
            return self.expression();
        }

        let word = self.advance();
        let arrow = self.advance();
        let name = self.finish(word.span.start, Form::Keyword(word.text.to_owned()), Vec::new());
        let operands = vec![name, self.expression()?];
        Ok(self.finish(word.span.start, Form::call("=>", arrow.span), operands))
    }

    fn trim(&mut self, call: &mut Call) -> Parsed<Vec<Expression>> {
        match (!self.peek(1).is(")"))
            .then(|| self.eat_any(&["LEADING", "TRAILING", "BOTH"]))
            .flatten()
        {
            Some("LEADING") => call.name.name = SqlName::plain("LTRIM"),
            Some("TRAILING") => call.name.name = SqlName::plain("RTRIM"),
            _ => {}
        }

        self.eat("FROM");
        let mut arguments = self.commas(Self::expression)?;
        if let Some(text) = self.clause("FROM")? {
            arguments.insert(0, text);
        }
        Ok(arguments)
    }

    pub(super) fn window(&mut self) -> Parsed<Window> {
        self.parenthesized(|cursor| {
            let has_base =
                !cursor.peek(0).is_any(&["PARTITION", "ORDER", "ROWS", "RANGE", "GROUPS", ")"]);
            let base =
                has_base.then(|| cursor.identifier("`PARTITION BY` or `ORDER BY`")).transpose()?;
            let partitions = if cursor.eat("PARTITION BY") {
                cursor.commas(Self::expression)?
            } else {
                Vec::new()
            };
            Ok(Window { base, partitions, order: cursor.order()?, frame: cursor.frame()? })
        })
    }

    fn frame(&mut self) -> Parsed<Option<Frame>> {
        let Some(unit) = self.eat_any(&["ROWS", "RANGE", "GROUPS"]) else { return Ok(None) };
        let bounds = match self.eat("BETWEEN") {
            true => [self.bound()?, self.expect("AND").and_then(|()| self.bound())?],
            false => [self.bound()?, (None, "CURRENT ROW")],
        };
        Ok(Some(Frame { unit, bounds, exclusion: self.eat_any(EXCLUSIONS) }))
    }

    fn bound(&mut self) -> Parsed<(Option<Expression>, &'static str)> {
        if let Some(words) =
            self.eat_any(&["UNBOUNDED PRECEDING", "UNBOUNDED FOLLOWING", "CURRENT ROW"])
        {
            return Ok((None, words));
        }

        let distance = self.sum()?;
        let side = self
            .eat_any(&["PRECEDING", "FOLLOWING"])
            .ok_or_else(|| self.expected("`PRECEDING` or `FOLLOWING`"))?;
        Ok((Some(distance), side))
    }
}
