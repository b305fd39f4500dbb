//! Prints queries.

use super::{Printer, escape, join};
use crate::language::ast::*;
use crate::language::{Database::*, SqlName, SqlType};

/// Whether it has one value for all rows.
pub fn is_constant(key: &Expression) -> bool {
    !key.has(&|part| match &part.form {
        Form::Call(call) => {
            let is_pure = call.function.is_some_and(|function| function.is_portable())
                && !part.operands.is_empty();
            !is_pure || call.is_aggregate || call.window.is_some()
        }
        form => matches!(form, Form::Column(_) | Form::Subquery(..) | Form::Row),
    })
}

/// Whether it has, outside any aggregate, a subquery that uses an outer column or aggregates its
/// rows.
fn has_varying_subquery(value: &Expression) -> bool {
    match &value.form {
        Form::Call(call) if call.is_aggregate => false,
        Form::Subquery(query, outer_columns) => {
            !outer_columns.is_empty() || query.body.first().is_one_row
        }
        _ => value.operands.iter().any(has_varying_subquery),
    }
}

/// Whether a `RIGHT` or a `FULL` join makes the first table optional.
fn has_outer_left(from: &From) -> bool {
    matches!(from, From::Join(join) if matches!(join.manner, "RIGHT" | "FULL") || has_outer_left(&join.left))
}

/// The names of the columns, if each has one that no other has, as in any subquery.
fn labels(body: &Body) -> Option<Vec<&SqlName>> {
    let mut labels: Vec<&SqlName> = Vec::new();
    for item in &body.first().items {
        match item {
            Item::One(_, Some(label)) if !labels.iter().any(|earlier| earlier.is_like(label)) => {
                labels.push(label)
            }
            _ => return None,
        }
    }

    Some(labels)
}

impl Printer<'_> {
    pub(super) fn query(&mut self, query: &Query) -> String {
        // In H2 one recursive part cannot name another.
        let has_recursions = query.with.iter().filter(|common| common.is_recursive).count() > 1;
        let with =
            self.with(&query.with, self.is(&[H2, Derby]), self.database == H2 && has_recursions);
        let body = match &query.body {
            Body::Nested(inner) => {
                let text = self.query(inner);
                self.selected_from(&text, &inner.body)
            }
            body => self.body(body),
        };

        let order = self.order(&query.order, Some(&query.body));
        let counts = self.counts(query);
        let lock = query.lock.as_ref().map(|lock| self.lock(lock)).unwrap_or_default();
        self.bounded(format!("{with}{body}{order}{counts}{lock}"))
    }

    fn lock(&self, Lock { strength, tables, waiting }: &Lock) -> String {
        let tables =
            if tables.is_empty() { String::new() } else { format!(" OF {}", self.names(tables)) };
        format!(
            " {strength}{tables}{}",
            waiting.map(|waiting| format!(" {waiting}")).unwrap_or_default()
        )
    }

    /// With `inlines`, the parts are kept to be written where they are used; with `inlines_all`,
    /// recursive ones too.
    pub(super) fn with(&mut self, commons: &[Common], inlines: bool, inlines_all: bool) -> String {
        let mut parts = Vec::new();
        let mut keyword = "WITH";
        for common in commons {
            let name = self.name(&common.name.name);
            let (text, items) = match &common.definition {
                Definition::Query(query) => (self.query(query), &query.body.first().items),
                Definition::Change(change) => (self.change(change), &change.returning),
            };
            if !common.is_recursive {
                match inlines {
                    true => _ = self.inlined.insert(common.name.name.clone(), text),
                    false => parts.push(format!("{name} AS ({text})")),
                }
                continue;
            }
            if self.database == Derby {
                return self.lack("WITH RECURSIVE");
            }

            // H2 would keep the rows that it has seen before, and never leave a cycle.
            if let (H2, Definition::Query(query)) = (self.database, &common.definition)
                && let Body::Set("UNION", ..) = query.body
            {
                return self.lack("UNION without ALL in WITH RECURSIVE");
            }

            // MySQL would stop after 1,000 steps.
            const DEPTH: &str =
                "SELECT {m}{:}/*+ SET_VAR(cte_max_recursion_depth = 4294967295) */ {.}";
            let is_first = !std::mem::replace(&mut self.has_recursion, true);
            let text = match self.database == MariaDb && is_first {
                true => text.replacen("SELECT ", DEPTH, 1),
                false => text,
            };

            let labels = items.iter().filter_map(|item| {
                if let Item::One(_, label) = item { label.as_ref() } else { None }
            });
            let part =
                format!("{name} ({}) AS ({text})", join(labels.map(|label| self.name(label))));

            if inlines_all {
                self.inlined.insert(
                    common.name.name.clone(),
                    format!("WITH RECURSIVE {part} SELECT * FROM {name}"),
                );
            } else {
                keyword = "WITH RECURSIVE";
                parts.push(part);
            }
        }

        if parts.is_empty() { String::new() } else { format!("{keyword} {} ", join(parts)) }
    }

    fn body(&mut self, body: &Body) -> String {
        match body {
            Body::Select(select) => self.select(select),
            Body::Nested(query) => {
                let text = self.query(query);
                // Derby cannot read a subquery that starts with a parenthesis.
                let needs_select =
                    !query.with.is_empty() || (self.database == Derby && labels(body).is_some());
                self.enclosed(&text, body, needs_select)
            }
            Body::Set(operator @ ("INTERSECT ALL" | "EXCEPT ALL"), ..)
                if self.is(&[Sqlite, H2]) =>
            {
                self.lack(operator)
            }
            Body::Set(operator, left, right) => {
                let first = self.body(left);
                let second = self.body(right);
                // Not every database lets INTERSECT bind tighter.
                let second = if matches!(**right, Body::Set(..)) {
                    self.enclosed(&second, right, false)
                } else {
                    second
                };
                format!("{first} {operator} {second}")
            }
        }
    }

    fn enclosed(&self, query: &str, body: &Body, needs_select: bool) -> String {
        if self.database == Sqlite || needs_select {
            self.selected_from(query, body)
        } else {
            format!("({query})")
        }
    }

    /// Derby takes no `*` in a subquery that is a value.
    fn selected_from(&self, query: &str, body: &Body) -> String {
        let labels = labels(body).filter(|_| self.database == Derby);
        let columns = labels.map_or("*".to_owned(), |labels| {
            join(labels.into_iter().map(|label| self.name(label)))
        });
        format!("SELECT {columns} FROM ({query}) `nested`")
    }

    fn select(&mut self, select: &Select) -> String {
        let mut text = if select.is_distinct { "SELECT DISTINCT " } else { "SELECT " }.to_owned();
        if !select.distinct_on.is_empty() {
            text += &format!("DISTINCT ON ({}) ", self.list(&select.distinct_on));
        }

        // H2 calls every long expression `_UNNAMED_`, and would take one of `GROUP BY` for such a
        // column.
        text += &self.items(&select.items, self.database == H2 && !select.groups.is_empty());
        text += &match self.database {
            _ if !select.from.is_empty() => format!(" FROM {}", self.sources(&select.from)),
            Derby => " FROM SYSIBM.SYSDUMMY1".to_owned(),
            MariaDb if select.filter.is_some() => " FROM DUAL".to_owned(),
            _ => String::new(),
        };

        text += &self.clause("WHERE", select.filter.as_ref());
        if self.database == Derby && select.groups.iter().any(Expression::has_subquery) {
            return self.lack("subqueries in GROUP BY");
        }

        let is_grouped = select.is_one_row || !select.groups.is_empty();
        let is_refused =
            |item: &Item| matches!(item, Item::One(value, _) if has_varying_subquery(value));
        if self.database == Derby && is_grouped && select.items.iter().any(is_refused) {
            return self.lack("such subqueries among the columns of a grouped query");
        }

        if !select.groups.is_empty() {
            // PostgreSQL knows what a primary key determines, and cannot group by every type.
            let dependents = if self.database == PostgreSql { &[][..] } else { &select.dependents };
            // A literal would be taken for a position.
            let nothing =
                Expression::new(Form::Null, Vec::new(), SqlType::Integer, select.groups[0].span);
            let keys = select
                .groups
                .iter()
                .chain(dependents)
                .map(|key| if is_constant(key) { &nothing } else { key });
            text += &format!(" GROUP BY {}", join(keys.map(|key| self.plain(key))));
        }

        text += if select.has_rollup { " WITH ROLLUP" } else { "" };
        text + &self.clause("HAVING", select.having.as_ref())
    }

    pub(super) fn clause(&mut self, keyword: &str, condition: Option<&Expression>) -> String {
        let was_filter = std::mem::replace(&mut self.is_filter, true);
        let text = condition.map_or(String::new(), |condition| {
            format!(" {keyword} {}", self.expression(condition))
        });
        self.is_filter = was_filter;
        text
    }

    pub(super) fn items(&mut self, items: &[Item], names_all: bool) -> String {
        join(items.iter().zip(1..).map(|(item, number)| {
            let Item::One(value, alias) = item else {
                unreachable!("the checker writes out each `*`")
            };
            let text = self.operand(value);
            match (alias.as_ref().map(|alias| self.name(alias)), &value.form) {
                (Some(alias), _) if text == alias => text,
                (Some(alias), Form::Column(_))
                    if text.ends_with(&format!(".{alias}"))
                        && (self.database != Sqlite || self.is_readable) =>
                {
                    text
                }
                (Some(alias), _) => format!("{text} AS {alias}"),
                (None, _) if names_all => format!("{text} AS `column{number}`"),
                (None, _) => text,
            }
        }))
    }

    pub(super) fn sources(&mut self, entries: &[From]) -> String {
        join(entries.iter().enumerate().map(|(index, entry)| match self.joined(entry) {
            // In SQLite a comma binds as tightly as a join.
            text if self.database == Sqlite && index > 0 && has_outer_left(entry) => {
                format!("({text})")
            }
            text => text,
        }))
    }

    pub(super) fn joined(&mut self, from: &From) -> String {
        match from {
            From::Source(source) => self.source(source),
            From::Join(join) if join.manner == "FULL" && self.is(&[MariaDb, H2, Derby]) => {
                self.lack("FULL JOIN")
            }
            From::Join(join) => {
                let left = self.joined(&join.left);
                let right = self.joined(&join.right);
                let right =
                    if matches!(join.right, From::Join(_)) { format!("({right})") } else { right };
                format!(
                    "{left} {} JOIN {right}{}",
                    join.manner,
                    self.clause("ON", join.condition.as_ref())
                )
            }
        }
    }

    fn source(&mut self, source: &Source) -> String {
        let alias = source.alias.as_ref().map_or(String::new(), |alias| self.name(&alias.name));
        let text = match &source.origin {
            Origin::Table(name)
                if self.changed == Some(self.table(name)) && source.hint.is_none() =>
            {
                let table = self.table(name);
                format!("{{m}}{table}{{:}}(SELECT * FROM {table} LIMIT {}){{.}}", i64::MAX)
            }
            Origin::Table(name) => self.table(name),
            Origin::Common(name) => {
                self.inlined.get(name).map_or_else(|| self.name(name), |text| format!("({text})"))
            }
            Origin::Derived { query, is_lateral } => {
                format!("{}({})", if *is_lateral { "LATERAL " } else { "" }, self.query(query))
            }
            Origin::Function { call, has_ordinality, stated_types }
                if self.database == PostgreSql =>
            {
                let types = stated_types.iter().map(|(_, written)| format!(" {}", escape(written)));
                let columns =
                    source.columns.iter().zip(types.chain(std::iter::repeat(String::new())));
                let columns = join(columns.map(|(column, ty)| self.name(&column.name) + &ty));
                return format!(
                    "{}{} {alias} ({columns})",
                    self.expression(call),
                    if *has_ordinality { " WITH ORDINALITY" } else { "" }
                );
            }
            Origin::Function { call, .. } => self.expression(call),
        };

        let hint = source
            .hint
            .as_ref()
            .map(|(words, indexes)| format!(" {words} ({})", self.names(indexes)));
        self.bounded(
            if text == alias { text } else { format!("{text} {alias}") }
                + &hint.unwrap_or_default(),
        )
    }

    /// With a body, the keys may be its columns.
    pub(super) fn order(&mut self, keys: &[OrderKey], body: Option<&Body>) -> String {
        let mut texts = Vec::new();
        for key in keys.iter().filter(|key| key.position.is_some() || !is_constant(&key.value)) {
            let mut text = key
                .position
                .map_or_else(|| self.operand(&key.value), |position| position.to_string());
            text += if key.is_descending { " DESC" } else { "" };
            match key.nulls_first {
                Some(is_first) if self.database != MariaDb => {
                    text += if is_first { " NULLS FIRST" } else { " NULLS LAST" }
                }
                // MariaDB has no such words, and takes NULL as the least value.
                Some(is_first) if is_first == key.is_descending => {
                    let item =
                        body.filter(|body| !matches!(body, Body::Select(_))).zip(key.position);
                    let value = match item.map(|(body, position)| &body.first().items[position - 1])
                    {
                        Some(Item::One(_, Some(label))) => self.name(label),
                        _ => self.operand(&key.value),
                    };
                    // MySQL would take it for a value that `DISTINCT` has not selected.
                    let value = match body {
                        Some(Body::Select(select)) if select.is_distinct => {
                            format!("{{m}}{{:}}ANY_VALUE{{.}}({value})")
                        }
                        _ => value,
                    };
                    let direction = if is_first { " DESC" } else { "" };
                    texts.push((format!("{value} IS NULL{direction}"), &key.guards[..]));
                }
                _ => {}
            }

            texts.push((text, &key.guards[..]));
        }

        if texts.is_empty() {
            return String::new();
        }
        format!(" ORDER BY {}", self.optional_list(texts, "{,}"))
    }

    fn counts(&mut self, query: &Query) -> String {
        let [limit, offset] = [&query.limit, &query.offset]
            .map(|count| count.as_ref().map(|count| self.count(count)));
        if query.keeps_ties && self.is(&[Derby, Sqlite]) {
            return self.lack("WITH TIES");
        }
        if self.is(&[MariaDb, Sqlite]) && !query.keeps_ties && (limit.is_some() || offset.is_some())
        {
            let offset = offset.map_or(String::new(), |offset| format!(" OFFSET {offset}"));
            return format!(" LIMIT {}{offset}", limit.unwrap_or_else(|| i64::MAX.to_string()));
        }

        let offset = offset.map_or(String::new(), |offset| format!(" OFFSET {offset} ROWS"));
        let ending = if query.keeps_ties { "WITH TIES" } else { "ONLY" };
        let refusal =
            if query.keeps_ties && self.database == MariaDb { "{m}{:}{!WITH TIES}{.}" } else { "" };
        let both = offset
            + refusal
            + &limit.map_or(String::new(), |limit| format!(" FETCH FIRST {limit} ROWS {ending}"));
        match query.limit.as_ref().filter(|_| self.database == Derby) {
            // Derby refuses to fetch no rows, but can skip them all.
            Some(limit)
                if limit.integer().is_none_or(|count| count == 0)
                    && let Some(count) = self.postfix(limit) =>
            {
                format!("{{?{count}}} OFFSET {} ROWS{{:}}{both}{{.}}", i64::MAX)
            }
            _ => both,
        }
    }

    /// A number of rows. Few databases take an expression there, so the runtime computes it.
    pub(super) fn count(&mut self, count: &Expression) -> String {
        match (count.integer(), self.postfix(count)) {
            (Some(number), _) => number.to_string(),
            (None, Some(postfix)) => format!("{{c{postfix}}}"),
            (None, None) if self.is(&[MariaDb, Derby]) => {
                self.lack("this expression as a number of rows")
            }
            (None, None) => format!("({})", self.expression(count)),
        }
    }

    /// The count as the plan's hole `{c…}` spells it, if the runtime can compute it.
    fn postfix(&self, count: &Expression) -> Option<String> {
        match (&count.form, &count.operands[..]) {
            (Form::Java(parameter), _) => Some(self.index(parameter).to_string()),
            (Form::Arithmetic(symbol), [left, right]) => {
                Some(format!("{} {} {symbol}", self.postfix(left)?, self.postfix(right)?))
            }
            (Form::Cast(_), [operand]) if operand.ty.is_integer() => self.postfix(operand),
            _ => count.integer().map(|number| format!("#{number}")),
        }
    }
}
