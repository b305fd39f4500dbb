//! `ALTER TABLE`, and the other statements that rename tables and columns.

use super::create::{mark_key, primary_key};
use super::words::{Reading, Words, identifier, reason, table_name};
use super::{Reader, rules};
use crate::language::{Identifier, SqlName, TableName};
use crate::schema::{Column, Rules, Table};
use sqlparser::ast::{AlterTableOperation, DropBehavior, RenameTableNameKind};

/// The actions that leave the columns alone.
#[rustfmt::skip]
const HARMLESS: &[&str] = &[
    "ADD PARTITION", "ADD SYSTEM VERSIONING", "ALGORITHM", "ALTER CHECK", "ALTER CONSTRAINT", "ALTER INDEX", "ANALYZE",
    "AUTO_INCREMENT", "CHARACTER SET", "CHARSET", "CHECK", "CLUSTER", "COALESCE PARTITION", "COLLATE", "COMMENT",
    "CONVERT TO", "DEFAULT", "DISABLE", "DROP CHECK", "DROP FOREIGN KEY", "DROP PARTITION", "DROP UNIQUE", "ENABLE",
    "ENGINE", "EXCHANGE", "FORCE", "KEY_BLOCK_SIZE", "LOCK", "LOCKSIZE", "NO FORCE", "NOCHECK", "ORDER BY", "OWNER",
    "PARTITION BY", "REMOVE PARTITIONING", "RENAME CONSTRAINT", "REORGANIZE", "REPLICA", "RESET", "ROW_FORMAT", "SET",
    "TRUNCATE PARTITION", "VALIDATE",
];
/// What may follow `ALTER COLUMN name` and leave its name and type alone.
const HARMLESS_TO_COLUMN: &[&str] = &[
    "SET",
    "DROP",
    "ADD",
    "RESTART",
    "RESET",
    "NOT NULL",
    "NULL",
    "DEFAULT",
    "WITH",
    "SELECTIVITY",
    "OPTIONS",
];

impl Reader {
    pub(super) fn alter_table(&mut self, mut words: Words) -> Reading<()> {
        let may_be_missing = words.eat("IF EXISTS");
        words.eat("ONLY");
        let name = words.table_name()?;
        words.eat_any(&["WITH CHECK", "WITH NOCHECK"]);

        let table = self.existing(&name).map(|index| self.notes[index].id);
        let mut verb = String::new();
        for mut action in words.parts() {
            // H2 lists several columns after one `DROP COLUMN`.
            if verb.eq_ignore_ascii_case("DROP")
                && action.text_at(1).is_empty()
                && let Ok(id) = table
            {
                self.drop_column(self.index_of(id)?, &action.name()?, false, false)?;
                continue;
            }

            verb = action.text_at(0);
            let is_index = action.is_any(&["DROP INDEX", "DROP KEY", "RENAME INDEX", "RENAME KEY"])
                && !action.is_at(2, "TO")
                && !action.text_at(2).is_empty();
            if (action.is_any(HARMLESS) && !action.is("SET SCHEMA"))
                || is_index
                || (table.is_err() && may_be_missing)
            {
                continue;
            }

            let span = action.span();
            if let Err(reason) = table.clone().and_then(|id| self.action(id, action)) {
                self.not_understood(span, &reason);
            }
        }

        Ok(())
    }

    pub(super) fn index_of(&self, id: usize) -> Reading<usize> {
        self.notes
            .iter()
            .position(|notes| notes.id == id)
            .ok_or_else(|| "the table is gone".to_owned())
    }

    fn action(&mut self, id: usize, mut words: Words) -> Reading<()> {
        let index = self.index_of(id)?;
        let whole = words.fork();
        if let Some(verb) =
            words.eat_any(&["INHERIT", "NO INHERIT", "ATTACH PARTITION", "DETACH PARTITION"])
        {
            return self.relate(index, verb, &words.table_name()?);
        }
        if words.eat("SET SCHEMA") {
            self.keep_views_of(index);
            let table = &mut self.schema.tables[index];
            table.schema = Some(words.name()?.name);
            table.is_schema_implied = false;
            return Ok(());
        }

        if let Some(dropped) = words.eat_any(&["DROP PRIMARY KEY", "DROP CONSTRAINT"]) {
            let name = words.text_at(if words.is("IF EXISTS") { 2 } else { 0 }).to_lowercase();
            let table = self.schema.tables[index].name.text.to_lowercase();
            if dropped == "DROP PRIMARY KEY" || is_named_as_key(&name, &table) {
                self.schema.tables[index]
                    .columns
                    .iter_mut()
                    .for_each(|column| column.is_key = false);
            }
            return Ok(());
        }

        let Some(verb) = words.eat_any(&["ADD", "MODIFY", "CHANGE", "ALTER"]) else {
            return self.operation(index, whole);
        };

        let names_column = words.eat("COLUMN");
        if verb == "ADD" && !names_column && self.is_constraint(&words) {
            mark_key(&mut self.schema.tables[index], &primary_key(&mut words));
            return Ok(());
        }

        let is_optional = words.eat_any(&["IF NOT EXISTS", "IF EXISTS"]).is_some();
        let definitions = if words.is("(") { words.list()? } else { vec![words] };
        for mut definition in definitions {
            match verb {
                "ADD" if self.is_constraint(&definition) && !names_column => {}
                "ADD" => self.add_column(index, definition, is_optional)?,
                _ => {
                    let old = definition.fork().name()?;
                    if !is_optional || self.schema.tables[index].position(&old.name).is_some() {
                        self.change_column(index, &old, &mut definition, verb)?;
                    }
                }
            }
        }

        Ok(())
    }

    /// The actions that sqlparser reads in every spelling.
    fn operation(&mut self, index: usize, mut words: Words) -> Reading<()> {
        let mut variant = words.fork();
        if variant.eat_any(&["DROP COLUMN", "DROP"]).is_some() && variant.is("(") {
            return variant
                .list()?
                .iter_mut()
                .try_for_each(|column| self.drop_column(index, &column.name()?, false, false));
        }

        // MySQL needs no `TO` before a table's new name.
        if let (true, Ok(name)) = (variant.eat("RENAME"), variant.table_name())
            && variant.is_done()
        {
            self.rename_table(index, name);
            return Ok(());
        }

        match words.parser.parse_alter_table_operation().map_err(reason)? {
            AlterTableOperation::DropColumn { column_names, if_exists, drop_behavior, .. } => {
                let cascades = drop_behavior == Some(DropBehavior::Cascade);
                column_names.iter().try_for_each(|column| {
                    self.drop_column(index, &identifier(column), if_exists, cascades)
                })?;
            }
            AlterTableOperation::RenameColumn { old_column_name, new_column_name } => {
                self.rename_column(
                    index,
                    &identifier(&old_column_name).name,
                    identifier(&new_column_name),
                )?;
            }
            AlterTableOperation::RenameTable {
                table_name: RenameTableNameKind::As(name) | RenameTableNameKind::To(name),
            } => {
                self.rename_table(index, table_name(&name)?);
            }
            _ => return Err("this kind of `ALTER TABLE` is not known".to_owned()),
        }

        if words.is_done() {
            Ok(())
        } else {
            Err(format!("`{}` is not known here", words.text_at(0)))
        }
    }

    /// Applies a change to a table and to all that inherit from it.
    fn change_family(&mut self, index: usize, change: &impl Fn(&mut Table)) {
        let mut family = vec![self.notes[index].id];
        while let Some(child) = self.notes.iter().find(|notes| {
            !family.contains(&notes.id)
                && notes.parents.iter().any(|parent| family.contains(parent))
        }) {
            family.push(child.id);
        }

        let members = self
            .schema
            .tables
            .iter_mut()
            .zip(&self.notes)
            .filter(|(_, notes)| family.contains(&notes.id));
        members.for_each(|(table, _)| change(table));
    }

    fn position(&self, index: usize, name: &SqlName) -> Reading<usize> {
        let table = &self.schema.tables[index];
        table
            .position(name)
            .ok_or_else(|| format!("`{}` has no column `{name}` at this point", table.name))
    }

    fn add_column(&mut self, index: usize, mut words: Words, may_exist: bool) -> Reading<()> {
        let column = self.column(&mut words)?;
        if self.position(index, &column.name).is_ok() {
            if !may_exist {
                self.duplicate(
                    "column",
                    &Identifier { name: column.name, span: column.place.span },
                );
            }
            return Ok(());
        }

        self.change_family(index, &|table| {
            table.columns.extend(table.position(&column.name).is_none().then(|| column.clone()))
        });
        self.move_column(index, &column.name, &mut words)
    }

    fn move_column(&mut self, index: usize, name: &SqlName, words: &mut Words) -> Reading<()> {
        let Some(word) = words.seek(&["FIRST", "AFTER", "BEFORE"]).filter(|word| words.eat(word))
        else {
            return Ok(());
        };

        let from = self.position(index, name)?;
        let to = if word == "FIRST" {
            0
        } else {
            self.position(index, &words.name()?.name)? + usize::from(word == "AFTER")
        };

        let columns = &mut self.schema.tables[index].columns;
        let column = columns.remove(from);
        columns.insert(to - usize::from(to > from), column);
        Ok(())
    }

    fn change_column(
        &mut self,
        index: usize,
        old: &Identifier,
        words: &mut Words,
        verb: &str,
    ) -> Reading<()> {
        self.position(index, &old.name)?;
        words.name()?;
        let mut name = old.name.clone();
        if verb == "CHANGE" || words.eat("RENAME TO") {
            let new = words.name()?;
            name = new.name.clone();
            self.rename_column(index, &old.name, new)?;
        }

        let has_type = words.eat_any(&["SET DATA TYPE", "TYPE"]).is_some()
            || !words.is_any(HARMLESS_TO_COLUMN)
            || (words.is("SET (") && verb != "ALTER");
        let labels = rules::labels(words);
        let written = if has_type { words.data_type() } else { String::new() };
        let ty = self.declared_type(&written);
        self.change_family(index, &|table| {
            let Some(position) = table.position(&name) else { return };
            let column = &mut table.columns[position];
            if written.is_empty() {
                return rules::alter(&mut column.rules, words);
            }

            // MySQL's `MODIFY` and `CHANGE` state the whole column anew.
            if verb == "ALTER" {
                rules::add(&mut column.rules, words);
            } else {
                column.rules = rules::read(words, &written);
            }
            let rules = Rules { labels: labels.clone(), ..column.rules.clone() };
            *column = Column { ty, written_type: Some(written.clone()), rules, ..column.clone() };
            column.is_key |= words.mentions("PRIMARY KEY");
        });

        self.move_column(index, &name, words)
    }

    fn rename_column(&mut self, index: usize, old: &SqlName, new: Identifier) -> Reading<()> {
        self.position(index, old)?;
        self.keep_views_of(index);
        let place = self.place(new.span);
        self.change_family(index, &|table| {
            if let Some(position) = table.position(old) {
                table.columns[position].name = new.name.clone();
                table.columns[position].place = place;
            }
        });

        Ok(())
    }

    fn drop_column(
        &mut self,
        index: usize,
        word: &Identifier,
        may_be_missing: bool,
        cascades: bool,
    ) -> Reading<()> {
        if let Err(reason) = self.position(index, &word.name) {
            return if may_be_missing { Ok(()) } else { Err(reason) };
        }

        self.change_family(index, &|table| {
            if table
                .position(&word.name)
                .is_some_and(|position| table.columns.remove(position).is_key)
            {
                table.columns.iter_mut().for_each(|column| column.is_key = false);
            }
        });

        if cascades {
            self.drop_broken_views();
        }
        Ok(())
    }

    fn rename_table(&mut self, index: usize, name: TableName) {
        self.keep_views_of(index);
        let renamed = self.new_table(&name);
        let table = &mut self.schema.tables[index];
        table.name = renamed.name;
        table.place = renamed.place;
        if name.schema.is_some() {
            table.schema = renamed.schema;
            table.is_schema_implied = renamed.is_schema_implied;
        }
    }

    /// `RENAME TABLE a TO b, …`, and Derby's `RENAME COLUMN t.a TO b`.
    pub(super) fn rename(&mut self, mut words: Words) -> Reading<()> {
        let kind = words
            .eat_any(&["TABLES", "TABLE", "COLUMN", "INDEX", "USER"])
            .ok_or("this kind of `RENAME` is not known")?;
        let may_be_missing = words.eat("IF EXISTS");
        for mut pair in words.parts().into_iter().filter(|_| !matches!(kind, "INDEX" | "USER")) {
            let old = pair.table_name()?;
            let new = if pair.eat("TO") {
                pair.table_name()?
            } else {
                return Err("expected `TO`".to_owned());
            };

            if let (Some(table), "COLUMN") = (old.schema.clone(), kind) {
                let table = TableName {
                    schema: None,
                    table: Identifier { name: table, span: old.table.span },
                };
                self.rename_column(self.existing(&table)?, &old.table.name, new.table)?;
            } else if !may_be_missing || self.existing(&old).is_ok() {
                self.rename_table(self.existing(&old)?, new);
            }
        }

        Ok(())
    }

    /// Makes or ends the tie by which a table follows another's changes.
    fn relate(&mut self, index: usize, verb: &str, other: &TableName) -> Reading<()> {
        let other = self.existing(other)?;
        let (child, parent) = if verb.ends_with("PARTITION") {
            (other, self.notes[index].id)
        } else {
            (index, self.notes[other].id)
        };

        self.notes[child].parents.retain(|&id| id != parent);
        self.notes[child]
            .parents
            .extend(matches!(verb, "INHERIT" | "ATTACH PARTITION").then_some(parent));
        Ok(())
    }
}

/// Whether a constraint of `table` seems to be its primary key. Constraints' names are not kept, but
/// a key's is nearly always like `t_pkey`, `pk_t` or `pkt`. Both names are in lower case.
fn is_named_as_key(constraint: &str, table: &str) -> bool {
    let is_key = |word: &str| matches!(word, "pk" | "pkey");
    let name = constraint.trim_matches(|character: char| !character.is_alphanumeric());
    let words = || name.split('_');
    words().next().is_some_and(is_key)
        || words().next_back().is_some_and(is_key)
        || is_key(&name.replacen(table, "", 1))
}
