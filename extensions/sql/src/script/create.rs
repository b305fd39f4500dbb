//! `CREATE TABLE`, and the definition of a column.

use super::words::{Reading, Words};
use super::{Reader, rules};
use crate::language::{Identifier, SqlName, SqlType};
use crate::schema::{Column, Generation, Rules, Table};

const CONSTRAINTS: &[&str] = &[
    "CONSTRAINT",
    "PRIMARY KEY",
    "FOREIGN KEY",
    "CHECK (",
    "PERIOD FOR",
    "EXCLUDE USING",
    "EXCLUDE (",
];
/// These start an index in MySQL, and are good names for a column elsewhere.
const INDEXES: &[&str] = &["KEY", "INDEX", "UNIQUE", "FULLTEXT", "SPATIAL"];

impl Reader {
    pub(super) fn create_table(
        &mut self,
        mut words: Words,
        replaces: bool,
        is_virtual: bool,
    ) -> Reading<()> {
        let may_exist = words.eat("IF NOT EXISTS");
        let name = words.table_name()?;
        let mut table = self.new_table(&name);
        let mut parents = Vec::new();
        if is_virtual {
            self.searched_columns(&mut words, &mut table)?;
        } else if words.eat("LIKE") {
            table.columns =
                self.schema.tables[self.existing(&words.table_name()?)?].columns.clone();
        } else if words.eat("PARTITION OF") {
            self.inherit(&mut words, &mut table, &mut parents)?;
        } else {
            let has_list = words.is("(") && !words.is_any(&["( SELECT", "( WITH"]);
            let elements = if has_list { words.list()? } else { Vec::new() };
            if words.eat("INHERITS") {
                words
                    .list()?
                    .iter_mut()
                    .try_for_each(|parent| self.inherit(parent, &mut table, &mut parents))?;
            }
            let inherited = table.columns.len();
            self.elements(elements, &mut table, inherited)?;
            match words.seek(&["AS", "SELECT", "( SELECT"]) {
                Some(_) => self.selected_columns(words, &mut table)?,
                None if !has_list => return Err("it lists no columns".to_owned()),
                None => {}
            }
        }

        match self.find(&name) {
            Some(_) if may_exist => return Ok(()),
            Some(index) if replaces => _ = self.remove(index),
            Some(_) => {
                self.duplicate("table", &name.table);
                return Ok(());
            }
            None => {}
        }

        self.add(table, parents, None);
        Ok(())
    }

    fn inherit(
        &self,
        words: &mut Words,
        table: &mut Table,
        parents: &mut Vec<usize>,
    ) -> Reading<()> {
        let parent = self.existing(&words.table_name()?)?;
        parents.push(self.notes[parent].id);
        for column in &self.schema.tables[parent].columns {
            if table.position(&column.name).is_none() {
                // An identity is not inherited.
                let generation =
                    column.rules.generation.filter(|&kind| kind == Generation::Computed);
                let rules = Rules { generation, ..column.rules.clone() };
                table.columns.push(Column { is_key: false, rules, ..column.clone() });
            }
        }
        Ok(())
    }

    fn elements(
        &mut self,
        elements: Vec<Words>,
        table: &mut Table,
        inherited: usize,
    ) -> Reading<()> {
        let mut key = Vec::new();
        for mut element in elements {
            if self.is_constraint(&element) {
                key.extend(primary_key(&mut element));
            } else if element.eat("LIKE") {
                // PostgreSQL copies how a column is generated only when it is asked to.
                let model = &self.schema.tables[self.existing(&element.table_name()?)?];
                table.columns.extend(model.columns.iter().cloned().map(|column| Column {
                    rules: Rules { generation: None, ..column.rules },
                    ..column
                }));
            } else {
                let column = self.column(&mut element)?;
                match table.position(&column.name).filter(|&index| {
                    index < inherited || table.columns[index].name.key() == column.name.key()
                }) {
                    Some(index) if index < inherited => {}
                    Some(_) => self.duplicate(
                        "column",
                        &Identifier { name: column.name, span: column.place.span },
                    ),
                    None => table.columns.push(column),
                }
            }
        }

        mark_key(table, &key);
        Ok(())
    }

    pub(super) fn is_constraint(&self, words: &Words) -> bool {
        // `key VARCHAR(9)` is a column, and `KEY name (name)` an index.
        let has_type = self.declared_type(&words.text_at(1)) != SqlType::Vendor;
        let lists_columns =
            words.is_at(2, "(") && !words.is_number_at(3) && !words.text_at(3).starts_with('\'');
        let has_index_words = words.is_at(1, "KEY")
            || words.is_at(1, "INDEX")
            || words.mentions("USING")
            || words.mentions("IF NOT");

        let is_index = words.is_at(1, "(")
            || words.is("UNIQUE")
            || lists_columns
            || (!has_type && has_index_words);
        words.is_any(CONSTRAINTS) || (words.is_any(INDEXES) && is_index)
    }

    pub(super) fn declared_type(&self, written: &str) -> SqlType {
        self.schema
            .named_type(written)
            .or_else(|| SqlType::declared(written, self.schema.dialect))
            .unwrap_or(SqlType::Vendor)
    }

    /// Reads a column's name and type, and leaves its options.
    pub(super) fn column(&self, words: &mut Words) -> Reading<Column> {
        let word = words.name()?;
        let labels = rules::labels(words);
        let written = words.data_type();
        let column = Column::new(word.name, self.declared_type(&written), self.place(word.span));
        Ok(Column {
            rules: Rules { labels, ..rules::read(words, &written) },
            written_type: Some(written).filter(|written| !written.is_empty()),
            is_key: words.mentions("PRIMARY KEY"),
            ..column
        })
    }

    /// SQLite's tables for searching text and rectangles.
    fn searched_columns(&self, words: &mut Words, table: &mut Table) -> Reading<()> {
        let module = words
            .eat_any(&["USING fts5", "USING fts4", "USING fts3", "USING rtree"])
            .ok_or("its module is not known")?;
        for mut argument in words.list()?.into_iter().filter(|argument| !argument.is_at(1, "=")) {
            let ty = match (module, table.columns.len()) {
                ("USING rtree", 0) => SqlType::BigInt,
                ("USING rtree", _) => SqlType::Double,
                _ => SqlType::VarChar,
            };
            table.columns.push(Column { ty, ..self.column(&mut argument)? });
        }

        // The column that has the table's name stands for all its text.
        let hidden = match module {
            "USING fts5" => vec![
                (table.name.clone(), SqlType::VarChar),
                (SqlName::plain("rank"), SqlType::Double),
            ],
            "USING rtree" => Vec::new(),
            _ => vec![
                (table.name.clone(), SqlType::VarChar),
                (SqlName::plain("docid"), SqlType::BigInt),
            ],
        };
        for (name, ty) in hidden {
            table.columns.push(Column { is_hidden: true, ..Column::new(name, ty, table.place) });
        }

        Ok(())
    }
}

/// The columns of a constraint, if it is the primary key.
pub fn primary_key(constraint: &mut Words) -> Vec<Identifier> {
    let is_key = constraint.seek(&["PRIMARY KEY"]).is_some() && constraint.seek(&["("]).is_some();
    let columns = if is_key { constraint.list().unwrap_or_default() } else { Vec::new() };
    columns.into_iter().filter_map(|mut column| column.name().ok()).collect()
}

pub fn mark_key(table: &mut Table, key: &[Identifier]) {
    for column in &mut table.columns {
        column.is_key |= key.iter().any(|word| column.name.is_found_by(&word.name));
    }
}
