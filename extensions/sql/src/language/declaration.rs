//! Parses the tables that Java source declares.

use super::ast::Cast;
use super::cursor::Parsed;
use super::{Cursor, Identifier, SqlType};
use crate::problem::duplicate;
use crate::schema::{Column, Place, Schema, Table};

type ColumnRule = fn(&mut Cursor) -> Parsed<(Identifier, (SqlType, Cast))>;

impl Cursor<'_> {
    /// `table name [ column TYPE, … ], …`
    pub fn imported_tables(&mut self, schema: &mut Schema) -> Parsed<()> {
        self.tables(schema, |cursor| {
            Ok((cursor.identifier("a column's name")?, cursor.data_type()?))
        })
    }

    /// `with table name [ TYPE column, … ], …`
    pub fn tied_tables(&mut self, schema: &mut Schema) -> Parsed<()> {
        if !self.eat("with") {
            return Ok(());
        }
        self.tables(schema, |cursor| {
            let ty = cursor.data_type()?;
            Ok((cursor.identifier("a column's name")?, ty))
        })
    }

    fn tables(&mut self, schema: &mut Schema, column: ColumnRule) -> Parsed<()> {
        let table = |cursor: &mut Cursor| {
            cursor.expect("table")?;
            let name = cursor.table_name()?;
            cursor.expect("[")?;
            let columns = cursor.commas(column)?;
            if !cursor.eat("]") {
                return Err(cursor.expected("`,` or `]`"));
            }
            let mut table = Table::new(
                name.schema,
                name.table.name.clone(),
                Place { file: 0, span: name.table.span },
            );
            if schema.tables.iter().any(|earlier| earlier.key() == table.key()) {
                return Err(duplicate("table", &name.table));
            }
            for (word, (ty, cast)) in columns {
                if table.position(&word.name).is_some() {
                    return Err(duplicate("column", &word));
                }
                let column = Column::new(word.name, ty, Place { file: 0, span: word.span });
                let written_type = cast.written.filter(|_| matches!(ty, SqlType::Array(_)));
                table.columns.push(Column { written_type, ..column });
            }
            schema.tables.push(table);
            Ok(())
        };

        self.commas(table).map(drop)
    }
}
