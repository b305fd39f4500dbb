//! Prints expressions.

use super::change::OLD_ROW;
use super::{Printer, escape, join};
use crate::language::ast::{ColumnUse, Expression, Form, Home, Parameter};
use crate::language::{Database::*, SqlName, SqlType, SqlType::*};

impl Printer<'_> {
    /// Text that can stand beside any operator.
    pub(super) fn operand(&mut self, expression: &Expression) -> String {
        use Form::*;
        let text = self.expression(expression);
        match &expression.form {
            Not
            | Negate
            | Logic(_)
            | Arithmetic(_)
            | Concatenation
            | Comparison(_)
            | Quantified(..)
            | In
            | Between
            | Like { .. }
            | Exists
            | Optional { .. }
            | IsNull => format!("({text})"),
            Literal(_) if text.starts_with('-') => format!("({text})"),
            _ => text,
        }
    }

    pub(super) fn list(&mut self, expressions: &[Expression]) -> String {
        join(expressions.iter().map(|expression| self.expression(expression)))
    }

    /// An operand that is compared, so that neither a literal's exact type nor a CHAR's padding
    /// matters.
    pub(super) fn plain(&mut self, expression: &Expression) -> String {
        match (expression.text(), &expression.form) {
            (Some(text), _) => self.string(text),
            (_, Form::Column(column)) if expression.ty == Char && column.home == Home::Table => {
                self.column_name(column)
            }
            _ => self.operand(expression),
        }
    }

    pub(super) fn expression(&mut self, expression: &Expression) -> String {
        let operands = &expression.operands[..];
        let ty = expression.ty;
        let is_filter = self.is_filter;
        self.is_filter &= matches!(
            expression.form,
            Form::Not
                | Form::Logic(_)
                | Form::Quantified(..)
                | Form::Exists
                | Form::Optional { .. }
        );
        self.may_warn |= ty == Vendor
            || matches!(
                expression.form,
                Form::Cast(_) | Form::Call(_) | Form::Shift(_) | Form::Arithmetic("/" | "%")
            );

        let text = match &expression.form {
            _ if self.lacking.is_some() => String::new(),
            Form::Literal(text) => self.literal(text, ty),
            Form::Null => self.null(ty),
            Form::Default if self.database == Sqlite => self.lack("DEFAULT in this place"),
            Form::Default => "DEFAULT".to_owned(),
            Form::Now => self.now(ty),
            Form::Keyword(word) => escape(word),
            Form::Java(parameter) => self.parameter(parameter, ty),
            Form::Name(..) => unreachable!("the checker resolves every name"),
            Form::Column(column) => self.column(column, ty),
            Form::Stored => self.as_stored(&operands[0]),
            Form::GroupKey => self.group_key(&operands[0]),
            Form::Row => format!("({})", self.list(operands)),
            Form::Negate => format!("-{}", self.operand(&operands[0])),
            Form::Arithmetic(symbol) => self.arithmetic(symbol, &operands[0], &operands[1], ty),
            Form::Concatenation => self.concatenation(expression),
            Form::Cast(cast) => self.cast(&operands[0], ty, cast),
            // MariaDB may allow a computed number too few digits, and then cuts it down in silence.
            Form::Widen if ty.is_number() && self.database == MariaDb && !self.is_at_home() => {
                format!("CAST({} AS DECIMAL(20, 0))", self.expression(&operands[0]))
            }
            Form::Widen if ty.is_number() || self.is(&[PostgreSql, MariaDb, H2]) => {
                self.operand(&operands[0])
            }
            Form::Widen => self.cast(&operands[0], ty, &Default::default()),
            Form::Interval(units) => self.interval(units, operands),
            Form::Shift(unit) => self.shift(*unit, &operands[0], &operands[1]),
            Form::Call(call) => self.call(call, operands, ty),
            Form::Subquery(query, _) => self.scalar(query),
            Form::Optional { test, .. } => self.optional_condition(*test, operands),
            Form::Case { has_subject } => self.case(*has_subject, operands, ty),
            Form::Not
            | Form::Logic(_)
            | Form::Comparison(_)
            | Form::Quantified(..)
            | Form::In
            | Form::Between
            | Form::Like { .. }
            | Form::IsNull
            | Form::Exists => self.condition(expression),
        };

        self.is_filter = is_filter;
        self.bounded(text)
    }

    fn literal(&mut self, text: &str, ty: SqlType) -> String {
        match (ty, self.database) {
            (Double, PostgreSql | H2) => format!("CAST({text} AS DOUBLE PRECISION)"),
            (Blob, PostgreSql) => format!("DECODE('{text}', 'hex')"),
            // Derby cannot store its own literal in a BLOB.
            (Blob, Derby) => format!("{{b{text}}}"),
            (Blob, _) => format!("X'{text}'"),
            (Date | Time | Timestamp | Instant, _) => self.time_literal(text, ty),
            (Uuid, PostgreSql | H2) => format!("CAST('{text}' AS UUID)"),
            (Json, H2) => format!("JSON {}", self.string(text)),
            // Derby's literal is a CHAR, which it would pad to the length of the other
            // alternatives.
            (VarChar, Derby) => {
                format!(
                    "CAST({} AS VARCHAR({}))",
                    self.string(text),
                    text.encode_utf16().count().max(1)
                )
            }
            _ if ty.is_number() || ty == Boolean => text.to_owned(),
            _ => self.string(text),
        }
    }

    fn null(&mut self, ty: SqlType) -> String {
        match (self.database, self.type_name(ty)) {
            (PostgreSql | H2 | Derby, Some(name)) => format!("CAST(NULL AS {name})"),
            (Derby, None) => "CAST(NULL AS VARCHAR(1))".to_owned(),
            _ => "NULL".to_owned(),
        }
    }

    /// The number by which a plan's holes know a Java value.
    pub(super) fn index(&self, parameter: &Parameter) -> usize {
        self.parameters.partition_point(|&start| start < parameter.start)
    }

    fn parameter(&mut self, parameter: &Parameter, ty: SqlType) -> String {
        let index = self.index(parameter);
        match (ty, self.database) {
            (Array(element), PostgreSql) if let Some(name) = self.type_name(*element) => {
                format!("CAST({{a{index}}} AS {name}[])")
            }
            (Array(_), _) => format!("{{a{index}}}"),
            (Enum | Caseless | Json | Interval | Vendor, PostgreSql) => format!("{{u{index}}}"),
            (Json, H2) => format!("({{v{index}}} FORMAT JSON)"),
            (Instant, PostgreSql | H2) => format!("{{z{index}}}"),
            _ => format!("{{v{index}}}"),
        }
    }

    pub(super) fn column_name(&self, column: &ColumnUse) -> String {
        let is_copied = |(relation, name): &(SqlName, SqlName)| {
            column.relation.as_ref() == Some(relation) && column.name == *name
        };
        if self.copied.iter().any(is_copied) {
            return format!("{OLD_ROW}.{}", self.name(&column.name));
        }

        let is_implied = |relation: &SqlName| {
            let table = self.only_table.as_ref();
            table.is_some_and(|table| table.is_implied(relation, &column.name))
        };
        match column.relation.as_ref().filter(|relation| !is_implied(relation)) {
            Some(relation) => format!("{}.{}", self.name(relation), self.name(&column.name)),
            None => self.name(&column.name),
        }
    }

    /// An operand, but a column with none of the changes that make it read alike everywhere.
    pub(super) fn as_stored(&mut self, value: &Expression) -> String {
        match &value.form {
            Form::Column(column) if column.home == Home::Table => self.column_name(column),
            _ => self.operand(value),
        }
    }

    fn column(&mut self, column: &ColumnUse, ty: SqlType) -> String {
        let name = self.column_name(column);
        match (column.home, self.database) {
            (Home::Table, Sqlite) if column.relation.is_some() && (ty.is_dated() || ty == Time) => {
                self.sqlite_time(&name, ty)
            }
            // The others give a CHAR without its padding.
            (Home::Table, PostgreSql | H2 | Derby)
                if column.relation.is_some() && ty == Char && !self.is_at_home() =>
            {
                format!("RTRIM({name})")
            }
            // H2 makes every column of a recursion a VARCHAR.
            (Home::Recursion, H2) if let Some(type_name) = self.type_name(ty) => {
                format!("CAST({name} AS {type_name})")
            }
            _ => name,
        }
    }

    /// Databases often cannot tell that an expression is the one in `GROUP BY`, and never if it has
    /// a parameter. It has one value in each group, which is also its least.
    fn group_key(&mut self, key: &Expression) -> String {
        let text = self.operand(key);
        match self.database {
            Sqlite => text,
            PostgreSql if !text.contains('{') => text,
            PostgreSql => match key.ty {
                Boolean => format!("BOOL_AND({text})"),
                Uuid | Json | Blob | Vendor => format!("(ARRAY_AGG({text}))[1]"),
                _ => format!("MIN({text})"),
            },
            _ => format!("MIN({text})"),
        }
    }

    fn concatenation(&mut self, mut expression: &Expression) -> String {
        let mut parts = Vec::new();
        while let (Form::Concatenation, [left, right]) =
            (&expression.form, &expression.operands[..])
        {
            parts.insert(0, right);
            expression = left;
        }

        parts.insert(0, expression);
        let has_text = parts.iter().take(2).any(|part| !matches!(part.form, Form::Cast(_)));
        let is_unknown = |part: &&Expression| {
            matches!(part.form, Form::Cast(_)) && part.operands[0].ty == Vendor
        };
        let is_own = (has_text || parts.iter().take(2).all(is_unknown))
            && self.is_at_home()
            && self.is(&[PostgreSql, H2]);
        let spell = |part: &Expression| match part.operands.first().map(|inner| inner.ty) {
            // Bits, bytes and the types for searching text have an operator of their own.
            Some(Vendor | Blob) if is_own => self.unconverted(part),
            _ => self.operand(part),
        };

        let parts: Vec<String> = parts.into_iter().map(spell).collect();
        match self.database {
            MariaDb => format!("CONCAT({})", join(parts)),
            // Past 4,000 characters the result would be a LONG VARCHAR, which Derby cannot compare.
            Derby => format!("CAST({} AS VARCHAR(32672))", parts.join(" || ")),
            _ => parts.join(" || "),
        }
    }

    fn case(&mut self, has_subject: bool, operands: &[Expression], ty: SqlType) -> String {
        let subject = has_subject.then(|| self.operand(&operands[0]));
        // Derby fails on some that have a subject.
        let (mut text, test) = match subject {
            Some(subject) if self.database == Derby => ("CASE".to_owned(), format!("{subject} = ")),
            Some(subject) => (format!("CASE {subject}"), String::new()),
            None => ("CASE".to_owned(), String::new()),
        };

        for arm in operands[usize::from(has_subject)..].chunks(2) {
            text += &match arm {
                [when, then] => {
                    let when = self.json_as_written(when).unwrap_or_else(|| self.operand(when));
                    format!(" WHEN {test}{when} THEN {}", self.operand(then))
                }
                _ => format!(" ELSE {}", self.operand(&arm[0])),
            };
        }

        // H2 forgets the type if it can tell that no arm applies.
        if self.database == H2 && operands.len() % 2 == usize::from(has_subject) {
            text += &format!(" ELSE {}", self.null(ty));
        }
        text + " END"
    }
}
