//! Functions, aggregates and procedures: what they give, and whether calling one changes tables.

use super::Reader;
use super::statement::mentions_change;
use super::view::View;
use super::words::{Reading, Words};
use crate::language::SqlType;
use crate::schema::Routine;
use std::ops::Range;

impl Reader {
    pub(super) fn create_routine(
        &mut self,
        mut words: Words,
        is_aggregate: bool,
        range: Range<usize>,
    ) -> Reading<()> {
        words.eat("IF NOT EXISTS");
        let name = words.table_name()?;
        let body = name.table.span.end as usize..range.end;
        if mentions_change(&self.text()[body]) {
            self.altering_routines.push(name.table.name.clone());
        }

        let mut columns = Vec::new();
        for mut parameter in if words.is("(") { words.list()? } else { Vec::new() } {
            if parameter.eat_any(&["OUT", "INOUT"]).is_some() {
                columns.extend(self.column(&mut parameter));
            }
        }

        let result = if is_aggregate {
            self.state_type(words)
        } else if words.eat("RETURNS TABLE") {
            columns =
                words.list()?.iter_mut().filter_map(|column| self.column(column).ok()).collect();
            SqlType::Vendor
        } else if words.eat_any(&["RETURNS SETOF", "RETURNS"]).is_some() {
            if let Some(table) = words.fork().table_name().ok().and_then(|name| self.find(&name)) {
                columns = self.schema.tables[table].columns.clone();
            }
            self.declared_type(&words.data_type())
        } else {
            SqlType::Vendor
        };

        let result = if let [only] = &columns[..] { only.ty } else { result };
        self.schema.routines.push(Routine {
            schema: name.schema,
            name: name.table.name,
            result,
            columns,
            is_aggregate,
        });

        Ok(())
    }

    /// An aggregate gives its state, unless a final function makes something else of it.
    fn state_type(&self, mut words: Words) -> SqlType {
        let mut options = words.list().unwrap_or_default();
        if options.iter().any(|option| option.is("FINALFUNC")) {
            return SqlType::Vendor;
        }
        let state =
            options.iter_mut().find_map(|option| option.eat("STYPE =").then(|| option.data_type()));
        state.map_or(SqlType::Vendor, |written| self.declared_type(&written))
    }

    pub(super) fn drop_routines(&mut self, mut words: Words) -> Reading<()> {
        words.eat("IF EXISTS");
        let cascades = words.mentions("CASCADE");
        for mut part in words.parts() {
            let name = part.table_name()?.table.name;
            if let Some(index) =
                self.schema.routines.iter().position(|routine| routine.name.is_like(&name))
            {
                self.schema.routines.remove(index);
            }

            let calls_it = |view: &View| {
                cascades && view.routines.iter().any(|routine| routine.is_like(&name))
            };
            while let Some(index) =
                self.notes.iter().position(|notes| notes.view.as_ref().is_some_and(calls_it))
            {
                let id = self.remove(index).id;
                self.drop_dependents(id, true);
            }
        }

        Ok(())
    }
}
