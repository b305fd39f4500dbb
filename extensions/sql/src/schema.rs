//! Tables, views, types and functions, however they were declared, and how a statement finds them.

use crate::language::{Database, SqlName, SqlType, TableName};
use ablej_host::Span;
use std::collections::BTreeMap;
use std::path::PathBuf;

/// The schemas that databases put a table in when its name has none.
const DEFAULT_SCHEMAS: &[&str] = &["public", "main", "dbo"];

/// Where a name is declared.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Place {
    /// An index into [`Schema::files`].
    pub file: usize,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Column {
    pub name: SqlName,
    pub ty: SqlType,
    /// The type as the schema spells it, if the checker's name for it would not do in a `CAST`.
    pub written_type: Option<String>,
    /// Whether it is part of the primary key.
    pub is_key: bool,
    /// Whether `*` leaves it out.
    pub is_hidden: bool,
    pub rules: Rules,
    pub place: Place,
}

/// What a column accepts, as far as its schema says.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Rules {
    /// Nothing for a table that is declared in Java, where there is no way to say.
    pub is_nullable: Option<bool>,
    /// Whether an `INSERT` that leaves it out gives it a value.
    pub has_default: bool,
    /// Whether the database puts the next number in place of `NULL`.
    pub is_counter: bool,
    pub generation: Option<Generation>,
    /// Those of an enum.
    pub labels: Option<Vec<String>>,
}

/// Why a statement cannot write to a column.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Generation {
    /// `GENERATED ALWAYS AS IDENTITY`, which an `INSERT` may override.
    Identity,
    /// It is computed from other columns.
    Computed,
}

impl Column {
    pub fn new(name: SqlName, ty: SqlType, place: Place) -> Column {
        let rules = Rules::default();
        Column { name, ty, written_type: None, is_key: false, is_hidden: false, rules, place }
    }

    pub fn is_nullable(&self) -> bool {
        self.rules.is_nullable == Some(true) && !self.is_key
    }

    /// Whether it is declared with the enum or the domain of this name, or with an array of that.
    pub fn is_of_type(&self, name: &SqlName) -> bool {
        self.written_type.as_deref().and_then(bare_type_name).is_some_and(|bare| name.is(bare))
    }
}

/// The positions of names, by their upper case. Only a finished schema has them, since scripts
/// rename and drop things.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Index(Option<BTreeMap<String, Vec<usize>>>);

impl Index {
    fn of<'a>(names: impl Iterator<Item = &'a SqlName>) -> Index {
        let mut positions = BTreeMap::<String, Vec<usize>>::new();
        names.enumerate().for_each(|(position, name)| {
            positions.entry(name.text.to_uppercase()).or_default().push(position)
        });
        Index(Some(positions))
    }

    /// Where a word may be among this many names, which before there is an index is anywhere.
    fn candidates(&self, word: &str, count: usize) -> impl Iterator<Item = usize> + use<'_> {
        let indexed = self.0.as_ref().and_then(|positions| positions.get(&word.to_uppercase()));
        indexed.into_iter().flatten().copied().chain(if self.0.is_some() { 0..0 } else { 0..count })
    }
}

/// A table or a view.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Table {
    pub schema: Option<SqlName>,
    /// Whether the schema is just the database that a script said to `USE`, which a connection
    /// chooses for itself.
    pub is_schema_implied: bool,
    pub name: SqlName,
    pub columns: Vec<Column>,
    pub place: Place,
    index: Index,
    /// The positions of the key's columns, once there is an index.
    keys: Vec<usize>,
}

impl Table {
    pub fn new(schema: Option<SqlName>, name: SqlName, place: Place) -> Table {
        Table {
            schema,
            is_schema_implied: false,
            name,
            columns: Vec::new(),
            place,
            index: Index::default(),
            keys: Vec::new(),
        }
    }

    fn joined(&self, spell: fn(&SqlName) -> String) -> String {
        self.stated_schema()
            .into_iter()
            .chain([&self.name])
            .map(spell)
            .collect::<Vec<_>>()
            .join(".")
    }

    /// Its whole name, as the standard compares it.
    pub fn key(&self) -> String {
        self.joined(SqlName::key)
    }

    pub fn spelling(&self) -> String {
        self.joined(SqlName::to_string)
    }

    pub fn stated_schema(&self) -> Option<&SqlName> {
        self.schema.as_ref().filter(|_| !self.is_schema_implied)
    }

    pub fn position(&self, name: &SqlName) -> Option<usize> {
        let candidates = || self.index.candidates(&name.text, self.columns.len());
        let named = || candidates().filter(|&index| self.columns[index].name.is_found_by(name));
        named().find(|&index| self.columns[index].name.text == name.text).or(named().next())
    }

    /// In order, the columns that one of the words may name, with the first and those of the key.
    pub fn columns_among(&self, words: &[String]) -> Vec<&Column> {
        let named = words.iter().flat_map(|word| self.index.candidates(word, self.columns.len()));
        let mut positions: Vec<usize> = named.chain([0]).chain(self.keys.iter().copied()).collect();
        positions.sort_unstable();
        positions.dedup();
        positions.into_iter().filter_map(|position| self.columns.get(position)).collect()
    }

    /// Whether it is in that schema; with none, in the default one.
    pub fn is_in(&self, schema: Option<&SqlName>) -> bool {
        match (&self.schema, schema) {
            (Some(declared), Some(used)) => declared.is_found_by(used),
            (Some(declared), None) => self.is_schema_implied || is_default_schema(declared),
            (None, used) => used.is_none_or(is_default_schema),
        }
    }
}

pub fn is_default_schema(name: &SqlName) -> bool {
    DEFAULT_SCHEMAS.iter().any(|default| name.is(default))
}

/// `mood`, of a type that is written `public.mood[]`.
fn bare_type_name(written: &str) -> Option<&str> {
    Some(written.split('[').next()?.rsplit('.').next()?.trim().trim_matches('"'))
}

/// A function that a schema creates.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Routine {
    pub schema: Option<SqlName>,
    pub name: SqlName,
    pub result: SqlType,
    /// What it gives in `FROM`, if that is rows.
    pub columns: Vec<Column>,
    pub is_aggregate: bool,
}

/// What one declaration says.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Schema {
    pub tables: Vec<Table>,
    /// Enums and domains.
    pub types: Vec<(SqlName, SqlType)>,
    pub routines: Vec<Routine>,
    pub dialect: Option<Database>,
    /// The files that it was read from, in order: the schema's scripts, or the Java source that
    /// lists the tables.
    pub files: Vec<PathBuf>,
    /// Whether an error may have hidden some tables.
    pub is_incomplete: bool,
    pub index: Index,
}

impl Schema {
    /// The same, made quick to search. It must not change afterwards.
    pub fn indexed(mut self) -> Schema {
        for table in &mut self.tables {
            table.index = Index::of(table.columns.iter().map(|column| &column.name));
            table.keys = (0..table.columns.len())
                .filter(|&position| table.columns[position].is_key)
                .collect();
        }
        Schema { index: Index::of(self.tables.iter().map(|table| &table.name)), ..self }
    }

    /// The tables that may have this name, however case counts.
    pub fn named<'a>(&'a self, name: &SqlName) -> impl Iterator<Item = &'a Table> + use<'a> {
        self.index.candidates(&name.text, self.tables.len()).map(|position| &self.tables[position])
    }

    /// The type that a declaration such as `public.mood[]` means.
    pub fn named_type(&self, written: &str) -> Option<SqlType> {
        let name = bare_type_name(written)?;
        let (_, ty) = self.types.iter().find(|(declared, _)| declared.is(name))?;
        Some(if written.contains('[') { ty.array() } else { *ty })
    }
}

/// The table that a name means; several if it is ambiguous. `orders` also finds `shop.orders`.
/// An earlier schema hides a later one.
pub fn find_tables<'a>(schemas: &[&'a Schema], name: &TableName) -> Vec<&'a Table> {
    let word = &name.table.name;
    let named =
        |&schema: &&'a Schema| schema.named(word).filter(|table| table.name.is_found_by(word));
    for schema in schemas {
        let placed = || named(schema).filter(|table| table.is_in(name.schema.as_ref()));
        if let Some(table) = placed().find(|table| table.name.text == word.text).or(placed().next())
        {
            return vec![table];
        }
    }

    let mut elsewhere: Vec<&Table> =
        schemas.iter().flat_map(named).filter(|_| name.schema.is_none()).collect();
    elsewhere.dedup_by_key(|table| table.key());
    elsewhere
}
