//! Reads `functions.txt`, which says what each function takes and gives, and how each database
//! spells it.

use super::{Database, SqlType};
use std::sync::LazyLock;

/// What a place in an expression takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Wanted {
    Anything,
    /// Anything, of one type with the other such arguments.
    Same,
    /// Anything, as text.
    Printable,
    Number,
    Integer,
    /// A literal above zero.
    Positive,
    /// A date or a timestamp.
    Dated,
    Array,
    /// What converts to this type.
    Type(SqlType),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Yields {
    Type(SqlType),
    First,
    Last,
    /// The type of its [`Wanted::Same`] arguments.
    Same,
    /// The type that holds all its arguments.
    Widest,
    Element,
    Array,
}

#[derive(Debug, PartialEq, Eq)]
pub struct Function {
    pub names: Vec<&'static str>,
    /// The dialects that have it. With none, it needs no dialect and runs anywhere.
    pub dialects: Vec<Database>,
    parameters: Vec<Wanted>,
    pub least: usize,
    pub most: usize,
    pub result: Yields,
    flags: Vec<&'static str>,
    /// The databases that get it as it is written, if theirs is the statement's dialect.
    own_on: Vec<Database>,
    /// With no databases, a spelling is for all the others.
    spellings: Vec<(Vec<Database>, &'static str)>,
}

pub static FUNCTIONS: LazyLock<Vec<Function>> = LazyLock::new(|| {
    let databases =
        |words: &str| words.split(' ').filter_map(Database::with_dialect).collect::<Vec<_>>();
    let mut functions = Vec::<Function>::new();
    let mut dialects = Vec::new();
    for line in include_str!("functions.txt")
        .lines()
        .filter(|line| !line.is_empty() && *line != "#" && !line.starts_with("# "))
    {
        if let Some(words) = line.strip_prefix("== ") {
            dialects = databases(words);
        } else if let (Some(indented), Some(function)) =
            (line.strip_prefix("    "), functions.last_mut())
        {
            match indented.split_once(": ").expect("a spelling follows its databases") {
                ("own", words) => function.own_on = databases(words),
                (words, spelling) => function.spellings.insert(0, (databases(words), spelling)),
            }
        } else {
            functions.push(Function::read(line, dialects.clone()).expect("a well-formed function"));
        }
    }
    functions
});

impl Function {
    fn read(line: &'static str, dialects: Vec<Database>) -> Option<Function> {
        let (head, spelling) =
            line.split_once(" = ").map_or((line, None), |(head, rest)| (head, Some(rest)));
        let (names, rest) = head.split_once(" (")?;
        let (parameters, rest) = rest.split_once(") ")?;
        let words: Vec<&str> = parameters.split(", ").filter(|word| !word.is_empty()).collect();
        let mut flags: Vec<&str> = rest.split(' ').collect();

        let result = match flags.remove(0) {
            "first" => Yields::First,
            "last" => Yields::Last,
            "same" => Yields::Same,
            "widest" => Yields::Widest,
            "element" => Yields::Element,
            "array" => Yields::Array,
            "unknown" => Yields::Type(SqlType::Vendor),
            word => Yields::Type(SqlType::declared(word, None)?),
        };

        Some(Function {
            names: names.split(", ").collect(),
            dialects,
            parameters: words
                .iter()
                .map(|word| wanted(word.trim_end_matches(['?', '+', '*'])))
                .collect::<Option<_>>()?,
            least: words.iter().filter(|word| !word.ends_with(['?', '*'])).count(),
            most: if parameters.ends_with(['+', '*']) { usize::MAX } else { words.len() },
            result,
            flags,
            own_on: Vec::new(),
            spellings: Vec::from_iter(spelling.map(|spelling| (Vec::new(), spelling))),
        })
    }

    /// The first of its names, by which the checker and the printer know it.
    pub fn name(&self) -> &'static str {
        self.names[0]
    }

    /// Whether it needs no dialect.
    pub fn is_portable(&self) -> bool {
        self.dialects.is_empty()
    }

    /// What the argument at this index must be. The last parameter repeats.
    pub fn parameter(&self, index: usize) -> Wanted {
        self.parameters.get(index).or(self.parameters.last()).copied().unwrap_or(Wanted::Anything)
    }

    /// Whether it has one of the flags that `functions.txt` lists.
    pub fn is(&self, flag: &str) -> bool {
        self.flags.contains(&flag)
    }

    pub fn is_own_on(&self, database: Database) -> bool {
        self.own_on.contains(&database)
    }

    /// The columns that it gives in `FROM`, if it names them.
    pub fn columns(&self) -> impl Iterator<Item = (&'static str, SqlType)> {
        let columns = self.flags.iter().filter_map(|flag| flag.split_once(':'));
        columns.map(|(name, ty)| (name, SqlType::named(ty).unwrap_or(SqlType::Vendor)))
    }

    pub fn spelling(&self, database: Database) -> Option<&'static str> {
        let is_for = |databases: &[Database]| databases.is_empty() || databases.contains(&database);
        self.spellings
            .iter()
            .find(|(databases, _)| is_for(databases))
            .map(|(_, spelling)| *spelling)
    }
}

fn wanted(word: &str) -> Option<Wanted> {
    Some(match word {
        "any" => Wanted::Anything,
        "same" => Wanted::Same,
        "printable" => Wanted::Printable,
        "number" => Wanted::Number,
        "whole" => Wanted::Integer,
        "positive" => Wanted::Positive,
        "dated" => Wanted::Dated,
        "array" => Wanted::Array,
        word => Wanted::Type(SqlType::named(word)?),
    })
}
