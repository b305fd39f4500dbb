//! Prints conditions, and the subqueries in expressions.

use super::{Printer, join};
use crate::language::ast::{Body, Expression, Form, Item, Query};
use crate::language::{Database::*, SqlType};

const OPPOSITES: &[(&str, &str)] =
    &[("=", "<>"), ("<>", "="), ("<", ">="), (">=", "<"), (">", "<="), ("<=", ">")];

/// Whether the body has an `INTERSECT` or an `EXCEPT`.
fn filters_rows(body: &Body) -> bool {
    match body {
        Body::Select(_) => false,
        Body::Nested(query) => filters_rows(&query.body),
        Body::Set(operator, left, right) => {
            !operator.starts_with("UNION") || filters_rows(left) || filters_rows(right)
        }
    }
}

impl Printer<'_> {
    pub(super) fn condition(&mut self, condition: &Expression) -> String {
        let first = &condition.operands[0];
        let rest = &condition.operands[1..];
        match condition.form {
            Form::Not => format!("NOT {}", self.operand(first)),
            Form::Logic(word) => {
                // SQLite's parser takes few nested parentheses.
                let left = if first.form == condition.form {
                    self.expression(first)
                } else {
                    self.truth(first)
                };
                format!("{left} {word} {}", self.truth(&rest[0]))
            }
            Form::IsNull => match &first.form {
                Form::Column(column) => format!("{} IS NULL", self.column_name(column)),
                _ => format!("{} IS NULL", self.operand(first)),
            },
            Form::Comparison(symbol) => self.comparison(symbol, &condition.operands),
            Form::Between => {
                let texts = self.compared(&condition.operands);
                format!("{} BETWEEN {} AND {}", texts[0], texts[1], texts[2])
            }
            Form::In => self.membership(&condition.operands),
            Form::Like { ignores_case } => self.like(first, rest, ignores_case),
            Form::Quantified(symbol, quantifier) => {
                self.quantified(symbol, quantifier, first, &rest[0])
            }
            // H2 cannot read back its own spelling of one that is compared.
            _ if self.database == H2 && !self.is_filter => {
                format!("CASE WHEN EXISTS {} THEN TRUE ELSE FALSE END", self.rows(first))
            }
            _ => format!("EXISTS {}", self.rows(first)),
        }
    }

    /// An operand of `AND` or `OR`. Derby generates faulty code for one that is a call or a `CASE`.
    fn truth(&mut self, operand: &Expression) -> String {
        let text = self.operand(operand);
        if self.database == Derby && matches!(operand.form, Form::Call(_) | Form::Case { .. }) {
            format!("{text} = TRUE")
        } else {
            text
        }
    }

    /// Values that are compared. H2 gathers constants into a set, also across `OR`, and finds a
    /// padded CHAR there only if they are CHARs too.
    fn compared(&mut self, values: &[Expression]) -> Vec<String> {
        let is_padded =
            |value: &Expression| value.ty == SqlType::Char && matches!(value.form, Form::Column(_));
        let has_padding = self.database == H2 && !self.is_at_home() && values.iter().any(is_padded);
        let has_computed = values.iter().any(|value| !value.operands.is_empty());
        let spell = |value: &Expression| match value.text() {
            _ if has_padding && has_computed => self.operand(value),
            Some(text) if has_padding => {
                format!(
                    "CAST({} AS CHAR({}))",
                    self.string(text),
                    text.encode_utf16().count().max(1)
                )
            }
            _ => self.json_as_written(value).unwrap_or_else(|| self.plain(value)),
        };

        values.iter().map(spell).collect()
    }

    fn comparison(&mut self, symbol: &str, operands: &[Expression]) -> String {
        let texts = self.compared(operands);
        let a = &texts[0];
        let b = &texts[1];
        match (symbol, self.database) {
            ("IS DISTINCT FROM", MariaDb) => format!("NOT ({a} <=> {b})"),
            ("IS DISTINCT FROM", Sqlite) => format!("{a} IS NOT {b}"),
            ("IS DISTINCT FROM", Derby) => {
                format!(
                    "CASE WHEN {a} = {b} OR ({a} IS NULL AND {b} IS NULL) THEN FALSE ELSE TRUE END"
                )
            }
            _ => format!("{a} {symbol} {b}"),
        }
    }

    fn membership(&mut self, operands: &[Expression]) -> String {
        let mut texts = self.compared(operands);
        let value = texts.remove(0);
        let mut tests = Vec::new();
        let mut single = Vec::new();
        for (member, text) in operands[1..].iter().zip(texts) {
            match &member.form {
                Form::Java(list) if list.is_list => {
                    tests.push(format!(
                        "{{?{}}}1 = 0{{:}}{value} IN ({text}){{.}}",
                        self.index(list)
                    ));
                }
                Form::Literal(_) | Form::Java(_) => single.push(text),
                // Derby loses track of a NULL that it computes in a list.
                _ if self.database == Derby => tests.push(format!("{value} = {text}")),
                _ => single.push(text),
            }
        }

        tests.extend((!single.is_empty()).then(|| format!("{value} IN ({})", join(single))));
        tests.join(" OR ")
    }

    fn like(&mut self, value: &Expression, rest: &[Expression], ignores_case: bool) -> String {
        // `ESCAPE` makes a `citext` pattern plain text, and a string before it would follow suit.
        let is_string = matches!(value.form, Form::Literal(_) | Form::Java(_));
        let ignores_case = ignores_case
            || (is_string && value.ty == SqlType::Caseless && self.database == PostgreSql);

        let pattern = rest[0].text().map(|text| self.string(text));
        let mut value = self.operand(value);
        let mut pattern = pattern.unwrap_or_else(|| self.operand(&rest[0]));
        let is_native = self.is(&[PostgreSql, H2]);
        if ignores_case && !is_native {
            value = format!("LOWER({value})");
            pattern = format!("LOWER({pattern})");
        }

        let escape = match rest.get(1) {
            Some(escape) => format!(" ESCAPE {}", self.plain(escape)),
            None if rest[0].text().is_some_and(|text| !text.contains('\\')) => String::new(),
            // Three databases would take a backslash as the escape, and MariaDB cannot be told to
            // have none.
            None if is_native => " ESCAPE ''".to_owned(),
            None if self.database == MariaDb => {
                pattern = format!("REPLACE({pattern}, '!', '!!')");
                " ESCAPE '!'".to_owned()
            }
            None => String::new(),
        };

        format!(
            "{value} {} {pattern}{escape}",
            if ignores_case && is_native { "ILIKE" } else { "LIKE" }
        )
    }

    /// A subquery that may give any number of rows, in parentheses.
    pub(super) fn rows(&mut self, subquery: &Expression) -> String {
        self.is_filter = false;
        match &subquery.form {
            Form::Subquery(query, _) => format!("({})", self.query(query)),
            _ => format!("({})", self.expression(subquery)),
        }
    }

    fn first_label(&self, query: &Query) -> String {
        if let [Item::One(_, Some(label)), ..] = &query.body.first().items[..] {
            self.name(label)
        } else {
            String::new()
        }
    }

    fn quantified(
        &mut self,
        symbol: &str,
        quantifier: &str,
        left: &Expression,
        right: &Expression,
    ) -> String {
        let is_filter = std::mem::take(&mut self.is_filter);
        let value = self.operand(left);
        let mut rows = self.rows(right);
        let Form::Subquery(query, _) = &right.form else {
            return format!("{value} {symbol} {quantifier} {rows}");
        };

        if self.database == MariaDb && (query.limit.is_some() || query.offset.is_some()) {
            rows = format!("(SELECT * FROM {rows} `limited`)");
        }
        // MySQL moves the comparison into each query of an `INTERSECT` or `EXCEPT`, and gets it
        // wrong.
        if self.database == MariaDb && filters_rows(&query.body) {
            rows = format!("{{m}}{{:}}(SELECT * FROM {{.}}{rows}{{m}}{{:}} `whole`){{.}}");
        }

        match (symbol, quantifier) {
            _ if left.form == Form::Row && self.database == Derby => {
                self.lack("several values compared with a subquery")
            }
            // As a value, Derby's is false where it should be unknown.
            _ if self.database == Derby && !is_filter => {
                let opposite = OPPOSITES
                    .iter()
                    .find(|(one, _)| *one == symbol)
                    .map_or(symbol, |(_, other)| other);
                let other = if quantifier == "ANY" { "ALL" } else { "ANY" };
                format!(
                    "CASE WHEN {value} {symbol} {quantifier} {rows} THEN TRUE \
                     WHEN {value} {opposite} {other} {rows} THEN FALSE END"
                )
            }
            ("=", "ANY") => format!("{value} IN {rows}"),
            ("<>", "ALL") => format!("{value} NOT IN {rows}"),
            _ if self.database != Sqlite => format!("{value} {symbol} {quantifier} {rows}"),
            _ => {
                let test =
                    format!("{value} {symbol} `ablej candidate`.{}", self.first_label(query));
                let (decisive, otherwise) = if quantifier == "ANY" { (1, 0) } else { (0, 1) };
                format!(
                    "(SELECT CASE WHEN MAX(`test` = {decisive}) THEN {decisive} \
                     WHEN COUNT(*) = COUNT(`test`) THEN {otherwise} END \
                     FROM (SELECT {test} AS `test` FROM {rows} `ablej candidate`))"
                )
            }
        }
    }

    /// A subquery as a value. SQLite would take the first of several rows.
    pub(super) fn scalar(&mut self, query: &Query) -> String {
        let text = self.query(query);
        let is_one_row = matches!(&query.body, Body::Select(select) if select.is_one_row || select.from.is_empty())
            || query.limit.as_ref().is_some_and(|limit| limit.integer() == Some(1));
        if self.database != Sqlite || is_one_row || self.is_at_home() {
            return format!("({text})");
        }

        let failure = self.failure("a subquery gives more than one row");
        let label = self.first_label(query);
        format!(
            "(SELECT CASE WHEN COUNT(*) > 1 THEN {failure} ELSE MIN({label}) END FROM ({text}))"
        )
    }
}
