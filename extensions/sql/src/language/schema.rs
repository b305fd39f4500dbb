//! Parses the three ways to declare tables.

use super::ast::{Identifier, SqlName, TableName};
use super::cursor::Parsed;
use super::{Cursor, SqlType, SyntaxError, TokenKind};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Column {
    /// None for a query's column that is computed and has no alias.
    pub name: Option<SqlName>,
    pub ty: SqlType,
}

impl Column {
    pub fn is_named(&self, name: &SqlName) -> bool {
        self.name.as_ref().is_some_and(|own| own.matches(name))
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Table {
    /// Its name after its schema's, if it has one, as they are compared.
    pub key: String,
    /// The same as they were written.
    pub spelling: String,
    pub columns: Vec<Column>,
}

impl TableName {
    fn joined(&self, spell: fn(&SqlName) -> String) -> String {
        self.schema.iter().chain([&self.table]).map(|part| spell(&part.name)).collect::<Vec<_>>().join(".")
    }

    pub fn key(&self) -> String {
        self.joined(SqlName::key)
    }

    pub fn spelling(&self) -> String {
        self.joined(SqlName::to_string)
    }
}

/// What one declaration says. After an error it has the tables that came before it.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Schema {
    pub tables: Vec<Table>,
    pub is_incomplete: bool,
}

impl Schema {
    pub fn table(&self, key: &str) -> Option<&Table> {
        self.tables.iter().find(|table| table.key == key)
    }

    /// `table name [ column TYPE, … ], …`
    pub fn read_import(&mut self, cursor: &mut Cursor) -> Parsed<()> {
        self.read_list(cursor, |cursor| Ok((cursor.identifier("a column's name")?, cursor.data_type()?)))
    }

    /// `with table name [ TYPE column, … ], …`
    pub fn read_with(&mut self, cursor: &mut Cursor) -> Parsed<()> {
        if !cursor.eat("with") {
            return Ok(());
        }
        self.read_list(cursor, |cursor| {
            let ty = cursor.data_type()?;
            Ok((cursor.identifier("a column's name")?, ty))
        })
    }

    fn read_list(
        &mut self,
        cursor: &mut Cursor,
        column: fn(&mut Cursor) -> Parsed<(Identifier, SqlType)>,
    ) -> Parsed<()> {
        let table = |cursor: &mut Cursor| {
            cursor.expect("table")?;
            let name = cursor.table_name()?;
            cursor.expect("[")?;
            let columns = cursor.commas(column)?;
            if cursor.eat("]") { self.add(&name, columns) } else { Err(cursor.expected("`,` or `]`")) }
        };
        cursor.commas(table).map(drop)
    }

    /// A script's `CREATE TABLE` statements, with the columns that it adds and without the tables that it drops.
    pub fn read_script(&mut self, cursor: &mut Cursor) -> Parsed<()> {
        while !cursor.is_done() {
            if cursor.eat("CREATE") {
                while cursor.eat_any(&["GLOBAL", "LOCAL", "TEMPORARY", "TEMP", "MEMORY", "CACHED"]).is_some() {}
                if cursor.eat("TABLE") {
                    self.create(cursor)?;
                }
            } else if cursor.eat_any(&["ALTER TABLE IF EXISTS", "ALTER TABLE ONLY", "ALTER TABLE"]).is_some() {
                self.alter(cursor)?;
            } else if cursor.eat_any(&["DROP TABLE IF EXISTS", "DROP TABLE"]).is_some() {
                let key = cursor.table_name()?.key();
                self.tables.retain(|table| table.key != key);
            }
            while !cursor.is_done() && !cursor.peek(0).is("CREATE") && !cursor.advance().is(";") {}
        }
        Ok(())
    }

    fn create(&mut self, cursor: &mut Cursor) -> Parsed<()> {
        let (may_exist, name) = (cursor.eat("IF NOT EXISTS"), cursor.table_name()?);
        if cursor.peek(0).is("AS") {
            return Ok(());
        }
        let columns = cursor.parenthesized(|cursor| cursor.commas(definition))?;
        match self.table(&name.key()) {
            Some(_) if may_exist => Ok(()),
            _ => self.add(&name, columns.into_iter().flatten().collect()),
        }
    }

    fn alter(&mut self, cursor: &mut Cursor) -> Parsed<()> {
        let key = cursor.table_name()?.key();
        let Some(table) = self.tables.iter_mut().find(|table| table.key == key) else { return Ok(()) };
        while cursor.eat_any(&["ADD COLUMN", "ADD", ", ADD COLUMN", ", ADD"]).is_some() {
            cursor.eat("IF NOT EXISTS");
            definition(cursor)?.map(|column| table.add(column)).transpose()?;
        }
        if cursor.eat("DROP COLUMN") {
            let dropped = cursor.identifier("a column's name")?;
            table.columns.retain(|column| !column.is_named(&dropped.name));
        }
        Ok(())
    }

    fn add(&mut self, name: &TableName, columns: Vec<(Identifier, SqlType)>) -> Parsed<()> {
        let mut table = Table { key: name.key(), spelling: name.spelling(), columns: Vec::new() };
        if self.table(&table.key).is_some() {
            return Err(duplicate("table", &name.table));
        }
        columns.into_iter().try_for_each(|column| table.add(column))?;
        self.tables.push(table);
        Ok(())
    }
}

impl Table {
    fn add(&mut self, (column, ty): (Identifier, SqlType)) -> Parsed<()> {
        if self.columns.iter().any(|own| own.is_named(&column.name)) {
            return Err(duplicate("column", &column));
        }
        self.columns.push(Column { name: Some(column.name), ty });
        Ok(())
    }
}

fn duplicate(what: &str, Identifier { name, span }: &Identifier) -> SyntaxError {
    SyntaxError::new("sql-duplicate", *span, format!("the {what} `{name}` is declared twice"))
}

/// A column's definition, or nothing for a constraint. Whatever follows the type is the database's business.
fn definition(cursor: &mut Cursor) -> Parsed<Option<(Identifier, SqlType)>> {
    let is_typed = SqlType::named(cursor.peek(1).text).is_some();
    let is_constraint =
        cursor.peek(0).is_any(&["CONSTRAINT", "PRIMARY", "FOREIGN", "UNIQUE", "CHECK", "KEY", "INDEX"]) && !is_typed;
    let name = (!is_constraint).then(|| cursor.identifier("a column's name")).transpose()?;
    let mut ty = SqlType::named(cursor.peek(0).text).unwrap_or(SqlType::Vendor);
    let mut depth = 0;
    while depth > 0 || !(cursor.is_done() || cursor.peek(0).is_any(&[",", ")", ";"])) {
        let token = cursor.peek(0);
        if matches!(token.kind, TokenKind::End | TokenKind::Unclosed) || token.is(";") {
            return Err(cursor.expected("`)`"));
        }
        // These make another type of the first word.
        if depth == 0 && token.is_any(&["ARRAY", "[", "BIT", "ZONE"]) {
            ty = SqlType::Vendor;
        }
        depth += i32::from(token.is("(")) - i32::from(token.is(")"));
        cursor.advance();
    }
    Ok(name.map(|name| (name, ty)))
}
