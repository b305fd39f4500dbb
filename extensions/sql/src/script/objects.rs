//! Types and schemas, and dropping things.

use super::words::{Reading, Words};
use super::{Reader, rules};
use crate::language::SqlType;
use crate::schema::Table;

impl Reader {
    /// An enum, a domain, or a type that the checker cannot see into.
    pub(super) fn create_type(&mut self, mut words: Words, is_domain: bool) -> Reading<()> {
        words.eat("IF NOT EXISTS");
        let name = words.table_name()?.table.name;
        words.eat("AS");

        self.enums.retain(|(earlier, _)| !earlier.is_like(&name));
        self.enums.extend(rules::labels(&words).map(|labels| (name.clone(), labels)));
        self.domains_with_default.extend(words.mentions("DEFAULT").then(|| name.clone()));

        let ty = if is_domain || words.is("ENUM") {
            self.declared_type(&words.data_type())
        } else {
            SqlType::Vendor
        };

        self.schema.types.retain(|(earlier, _)| !earlier.is_like(&name));
        self.schema.types.push((name, ty));
        Ok(())
    }

    pub(super) fn alter_type(&mut self, mut words: Words) -> Reading<()> {
        let old = words.table_name()?.table.name;
        if words.eat("RENAME TO") {
            let new = words.name()?.name;
            let enums = self.enums.iter_mut().map(|(name, _)| name);
            for name in enums.chain(&mut self.domains_with_default) {
                if name.is_like(&old) {
                    *name = new.clone();
                }
            }

            self.schema
                .types
                .iter_mut()
                .filter(|(name, _)| name.is_like(&old))
                .for_each(|(name, _)| *name = new.clone());
            for column in self
                .schema
                .tables
                .iter_mut()
                .flat_map(|table| &mut table.columns)
                .filter(|column| column.is_of_type(&old))
            {
                column.written_type = column
                    .written_type
                    .as_ref()
                    .map(|written| written.replace(&old.text, &new.text));
            }
        }

        self.domains_with_default.extend(words.is("SET DEFAULT").then(|| old.clone()));
        self.alter_labels(&old, &mut words)
    }

    pub(super) fn drop_types(&mut self, mut words: Words) -> Reading<()> {
        words.eat("IF EXISTS");
        let cascades = words.mentions("CASCADE");
        for mut part in words.parts() {
            let name = part.table_name()?.table.name;
            self.schema.types.retain(|(declared, _)| !declared.is_like(&name));
            if cascades {
                self.schema
                    .tables
                    .iter_mut()
                    .for_each(|table| table.columns.retain(|column| !column.is_of_type(&name)));
                self.drop_broken_views();
            }
        }

        Ok(())
    }

    pub(super) fn alter_schema(&mut self, mut words: Words) -> Reading<()> {
        words.eat("IF EXISTS");
        let old = words.name()?.name;
        if words.eat("RENAME TO") {
            let new = words.name()?.name;
            for index in 0..self.schema.tables.len() {
                if self.schema.tables[index].is_in(Some(&old)) {
                    self.keep_views_of(index);
                    self.schema.tables[index].schema = Some(new.clone());
                }
            }
        }

        Ok(())
    }

    pub(super) fn drop_schemas(&mut self, mut words: Words) -> Reading<()> {
        words.eat("IF EXISTS");
        for mut part in words.parts() {
            let name = part.name()?.name;
            self.remove_tables(|table| table.is_in(Some(&name)));
            self.drop_broken_views();
        }
        Ok(())
    }

    pub(super) fn remove_tables(&mut self, is_dropped: impl Fn(&Table) -> bool) {
        while let Some(index) = self.schema.tables.iter().position(&is_dropped) {
            self.remove(index);
        }
    }

    /// Scripts drop what may not be there, so a missing table is no mistake.
    pub(super) fn drop_tables(&mut self, mut words: Words) -> Reading<()> {
        words.eat("IF EXISTS");
        let cascades = words.mentions("CASCADE");
        for mut part in words.parts() {
            let name = part.table_name()?;
            // Which schema a script starts in is the connection's business.
            let may_be_it = |table: &&Table| {
                table.name.is_found_by(&name.table.name)
                    && self.home.is_none()
                    && (table.schema.is_none() || name.schema.is_none())
            };

            if let Some(index) = self.find(&name) {
                let id = self.remove(index).id;
                self.drop_dependents(id, cascades);
            } else if let Some(table) = self.schema.tables.iter().find(may_be_it) {
                self.not_understood(
                    name.table.span,
                    &format!("`{name}` may or may not be `{}`", table.spelling()),
                );
            }
        }

        Ok(())
    }

    pub(super) fn drop_dependents(&mut self, id: usize, with_views: bool) {
        let depends = |notes: &super::Notes| {
            notes.parents.contains(&id)
                || (with_views
                    && notes.view.as_ref().is_some_and(|view| view.sources.contains(&id)))
        };

        while let Some(index) = self.notes.iter().position(depends) {
            let dependent = self.remove(index).id;
            self.drop_dependents(dependent, with_views);
        }
    }
}
