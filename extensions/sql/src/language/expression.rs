//! Parses expressions. No word is reserved: one is a keyword only where the grammar can use it.

use super::ast::{Call, Expression, Form, Operation};
use super::cursor::Parsed;
use super::statement::CONNECTIVES;
use super::{Cursor, SqlType, SyntaxError, Token, TokenKind};

type Rule<'a> = fn(&mut Cursor<'a>) -> Parsed<Expression>;

const CONSTANTS: &[(&str, SqlType)] = &[
    ("NULL", SqlType::Null),
    ("TRUE", SqlType::Boolean),
    ("FALSE", SqlType::Boolean),
    ("CURRENT_DATE", SqlType::Date),
    ("CURRENT_TIMESTAMP", SqlType::Timestamp),
];

impl<'a> Cursor<'a> {
    pub(super) fn expression(&mut self) -> Parsed<Expression> {
        self.chain(Operation::Logic, &["OR"], |cursor| cursor.chain(Operation::Logic, &["AND"], Self::negation))
    }

    pub(super) fn finish(&self, start: u32, form: Form, operands: Vec<Expression>) -> Expression {
        Expression { form, operands, span: self.since(start) }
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

    fn chain(&mut self, operation: Operation, symbols: &[&str], operand: Rule<'a>) -> Parsed<Expression> {
        let start = self.start();
        let mut left = operand(self)?;
        while let Some(symbol) = self.eat_any(symbols) {
            let operands = vec![left, operand(self)?];
            left = self.finish(start, Form::Operation(operation, symbol.to_owned()), operands);
        }
        Ok(left)
    }

    fn prefixed(&mut self, operation: Operation, symbols: &[&str], operand: Rule<'a>) -> Parsed<Expression> {
        let start = self.start();
        let Some(symbol) = self.eat_any(symbols) else { return operand(self) };
        let inner = self.nested(|cursor| cursor.prefixed(operation, symbols, operand))?;
        Ok(self.finish(start, Form::Operation(operation, symbol.to_owned()), vec![inner]))
    }

    fn negation(&mut self) -> Parsed<Expression> {
        self.prefixed(Operation::Logic, &["NOT"], Self::predicate)
    }

    fn predicate(&mut self) -> Parsed<Expression> {
        let start = self.start();
        let mut operands = vec![self.sum()?];
        let (operation, symbol) = if let Some(symbol) = self.eat_any(&["=", "<>", "!=", "<", "<=", ">", ">="]) {
            if self.peek(2).is("SELECT") {
                self.eat_any(&["ANY", "SOME", "ALL"]);
            }
            operands.push(self.sum()?);
            (Operation::Comparison, symbol)
        } else if let Some(symbol) = self.eat_any(&["IS NOT", "IS"]) {
            self.expect("NULL")?;
            (Operation::IsNull, symbol)
        } else if let Some(symbol) = self.eat_any(&["LIKE", "NOT LIKE"]) {
            operands.push(self.sum()?);
            operands.extend(self.eat("ESCAPE").then(|| self.sum()).transpose()?);
            (Operation::Like, symbol)
        } else if let Some(symbol) = self.eat_any(&["BETWEEN", "NOT BETWEEN"]) {
            operands.push(self.sum()?);
            self.expect("AND")?;
            operands.push(self.sum()?);
            (Operation::Comparison, symbol)
        } else if let Some(symbol) = self.eat_any(&["IN", "NOT IN"]) {
            match self.peek(1).is("SELECT") {
                true => operands.push(self.subquery()?),
                false => operands.extend(self.parenthesized(|cursor| cursor.commas(Self::expression))?),
            }
            (Operation::Comparison, symbol)
        } else {
            return Ok(operands.remove(0));
        };
        Ok(self.finish(start, Form::Operation(operation, symbol.to_owned()), operands))
    }

    fn sum(&mut self) -> Parsed<Expression> {
        self.chain(Operation::Concatenation, &["||"], |cursor| {
            cursor.chain(Operation::Arithmetic, &["+", "-"], Self::product)
        })
    }

    fn product(&mut self) -> Parsed<Expression> {
        self.chain(Operation::Arithmetic, &["*", "/", "%"], |cursor| {
            cursor.prefixed(Operation::Arithmetic, &["+", "-"], Self::primary)
        })
    }

    fn subquery(&mut self) -> Parsed<Expression> {
        let start = self.start();
        let query = self.parenthesized(Self::query)?;
        Ok(self.finish(start, Form::Subquery(Box::new(query)), Vec::new()))
    }

    fn primary(&mut self) -> Parsed<Expression> {
        let (token, next) = (self.peek(0), self.peek(1));
        let form = match token.kind {
            TokenKind::Symbol if token.is("(") && next.is("SELECT") => return self.subquery(),
            TokenKind::Symbol if token.is("(") => return self.parenthesized(Self::expression),
            TokenKind::Java(value) => Form::Java(value),
            TokenKind::Text => Form::Constant(SqlType::VarChar, token.unquoted()),
            TokenKind::Number => Form::Constant(number_type(token)?, token.text.to_owned()),
            TokenKind::Word if let Some(&(word, ty)) = CONSTANTS.iter().find(|(word, _)| token.is(word)) => {
                Form::Constant(ty, word.to_owned())
            }
            TokenKind::Word if token.is_any(&["DATE", "TIMESTAMP"]) && next.kind == TokenKind::Text => {
                Form::Time(if self.advance().is("DATE") { SqlType::Date } else { SqlType::Timestamp }, next.unquoted())
            }
            TokenKind::Word if token.is("CASE") => return self.nested(Self::case),
            TokenKind::Word if next.is("(") && (!token.is_any(CONNECTIVES) || token.is_any(&["LEFT", "RIGHT"])) => {
                return self.call();
            }
            _ if token.is_any(CONNECTIVES) && self.starts_operand(1) => return Err(self.expected("an expression")),
            _ => return self.name(),
        };
        self.advance();
        Ok(self.finish(token.span.start, form, Vec::new()))
    }

    fn name(&mut self) -> Parsed<Expression> {
        let first = self.identifier("an expression")?;
        let start = first.span.start;
        let form = match self.eat(".") {
            true => Form::Name(Some(first), self.identifier("a column's name")?),
            false => Form::Name(None, first),
        };
        Ok(self.finish(start, form, Vec::new()))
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

    fn call(&mut self) -> Parsed<Expression> {
        let word = self.peek(0);
        let function = self.identifier("a function's name")?;
        self.plain_names.pop();
        let (form, operands) = self.parenthesized(|cursor| {
            if word.is("EXISTS") {
                return Ok((Form::Exists(Box::new(cursor.query()?)), Vec::new()));
            }
            if word.is("CAST") {
                let operand = cursor.expression()?;
                cursor.expect("AS")?;
                let start = cursor.start();
                return Ok((Form::Cast(cursor.data_type()?, cursor.since(start)), vec![operand]));
            }
            let keyword = cursor.argument_keyword(word)?.map(str::to_owned);
            let (is_distinct, is_starred) = (cursor.quantifier(), cursor.eat("*"));
            let separators: &[&str] = if word.is_any(&["SUBSTRING", "TRIM"]) { &[",", "FROM", "FOR"] } else { &[","] };
            let mut operands = Vec::new();
            let mut has_more = !is_starred && !cursor.peek(0).is(")");
            while has_more {
                operands.push(cursor.expression()?);
                has_more = cursor.eat_any(separators).is_some();
            }
            Ok((Form::Call(Call { function, is_distinct, is_starred, keyword }), operands))
        })?;
        Ok(self.finish(word.span.start, form, operands))
    }

    fn argument_keyword(&mut self, function: Token) -> Parsed<Option<&'static str>> {
        if function.is("EXTRACT") {
            let field = self.eat_any(&["YEAR", "MONTH", "DAY", "HOUR", "MINUTE", "SECOND"]);
            let field = field.ok_or_else(|| self.expected("a field from `YEAR` to `SECOND`"))?;
            return self.expect("FROM").map(|()| Some(field));
        }
        let is_trim = function.is("TRIM") && !self.peek(1).is(")");
        let side = is_trim.then(|| self.eat_any(&["LEADING", "TRAILING", "BOTH"])).flatten();
        Ok(side.inspect(|_| _ = self.eat("FROM")))
    }
}

fn number_type(token: Token) -> Parsed<SqlType> {
    match token.text {
        text if text.parse::<i32>().is_ok() => Ok(SqlType::Integer),
        text if text.parse::<i64>().is_ok() => Ok(SqlType::BigInt),
        text if text.parse::<f64>().is_ok() && text.contains(['e', 'E']) => Ok(SqlType::Double),
        text if text.parse::<f64>().is_ok() => Ok(SqlType::Decimal),
        text => Err(SyntaxError::new("sql-syntax", token.span, format!("`{text}` is not a number in SQL"))),
    }
}
