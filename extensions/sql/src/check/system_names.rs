//! What PostgreSQL lets a query name besides the declared columns: a whole row, and the system's
//! columns.

use super::Checker;
use super::names::Relation;
use crate::language::ast::{ColumnUse, Expression, Form, Home};
use crate::language::{Database, Identifier, SqlName, SqlType};

const SYSTEM_COLUMNS: &[(&str, SqlType)] = &[
    ("ctid", SqlType::Vendor),
    ("tableoid", SqlType::Vendor),
    ("xmin", SqlType::BigInt),
    ("xmax", SqlType::BigInt),
];

fn first_column(relation: &Relation) -> Option<&ColumnUse> {
    if let Form::Column(column) = &relation.fields.as_ref()?.first()?.value.form {
        Some(column)
    } else {
        None
    }
}

/// A relation's row as one value. The database would give its fields the names that they are
/// printed with, so those must be the user's.
fn whole_row(relation: &Relation) -> Option<(ColumnUse, SqlType)> {
    let keeps_names = relation.fields.as_ref()?.iter().all(|field| {
        matches!((&field.name, &field.value.form), (Some(name), Form::Column(column)) if column.name.is_like(name))
    });
    let column = first_column(relation).filter(|_| keeps_names)?;
    let name = column.relation.clone()?;
    Some((ColumnUse { relation: None, name, declared: None, ..*column }, SqlType::Vendor))
}

fn system_column(relation: &Relation, word: &SqlName) -> Option<(ColumnUse, SqlType)> {
    let &(name, ty) = SYSTEM_COLUMNS.iter().find(|(name, _)| word.is(name))?;
    let column = first_column(relation).filter(|column| column.home == Home::Table)?;
    let name = SqlName::plain(name);
    Some((ColumnUse { name, is_nullable: false, declared: None, ..column.clone() }, ty))
}

impl Checker<'_> {
    /// Resolves a name that nothing else has, such as `t`, `t.*` or `ctid`.
    pub(super) fn system_name(
        &mut self,
        name: &mut Expression,
        qualifier: Option<&Identifier>,
        word: &SqlName,
    ) -> Option<SqlType> {
        if self.dialect != Some(Database::PostgreSql) {
            return None;
        }

        let relation =
            |name: &SqlName| self.relations().find(|relation| relation.name.is_found_by(name));
        let (column, ty) = match (qualifier, &self.scopes.last()?.visible.relations[..]) {
            (Some(table), _) if word.is("*") => whole_row(relation(&table.name)?),
            (Some(table), _) => system_column(relation(&table.name)?, word),
            (None, _) if let Some(relation) = relation(word) => whole_row(relation),
            (None, [only]) => system_column(only, word),
            (None, _) => None,
        }?;

        let depth = column.depth;
        name.form = Form::Column(column);
        name.ty = ty;
        if depth + 1 < self.scopes.len() {
            self.outer_uses.push((depth, name.clone()));
        }
        Some(ty)
    }
}
