//! The databases that statements are printed for.

use crate::problem::Problem;
use ablej_host::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Database {
    PostgreSql,
    /// MySQL too.
    MariaDb,
    H2,
    Derby,
    Sqlite,
    /// Any other, which gets standard SQL.
    Other,
}

use Database::*;

impl Database {
    pub const ALL: &[Database] = &[PostgreSql, MariaDb, H2, Derby, Sqlite, Other];
    pub const DIALECTS: &[Database] = &[PostgreSql, MariaDb, Sqlite, H2, Derby];

    /// The word after `dialect`.
    pub fn dialect(self) -> &'static str {
        match self {
            PostgreSql => "postgresql",
            MariaDb => "mysql",
            H2 => "h2",
            Derby => "derby",
            Sqlite => "sqlite",
            Other => "standard",
        }
    }

    pub fn with_dialect(word: &str) -> Option<Database> {
        Database::DIALECTS
            .iter()
            .copied()
            .find(|database| database.dialect().eq_ignore_ascii_case(word))
    }
}

/// A use of something that only some dialects have.
#[derive(Clone, Debug)]
pub struct Extra {
    pub span: Span,
    pub feature: String,
    pub dialects: Vec<Database>,
    /// Whether it can be printed for the other databases too.
    pub is_portable: bool,
}

impl Extra {
    pub fn refusal(&self, dialect: Option<Database>) -> Option<Problem> {
        let names: Vec<&str> = self.dialects.iter().map(|database| database.dialect()).collect();
        let needs = format!("`{}` needs `dialect {}`", self.feature, names.join("` or `"));
        let message = match dialect {
            Some(dialect) if self.dialects.contains(&dialect) => return None,
            Some(dialect) => format!("{needs}, and these tables have `{}`", dialect.dialect()),
            None => needs,
        };

        let help = format!("write `import tables from \"…\" dialect {};`", names[0]);
        Some(Problem::error("sql-dialect", self.span, message).with_help(help))
    }
}
