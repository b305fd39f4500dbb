//! The language of `@Contract`, such as `null, _ -> false; !null, _ -> !null`.

/// "If the arguments are so, then the call ends so."
#[derive(Clone)]
pub(crate) struct Clause {
    /// What each argument is, or `None` for any.
    pub conditions: Vec<Option<Outcome>>,
    pub outcome: Outcome,
}

/// What an argument or a result is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Outcome {
    Null,
    NotNull,
    Boolean(bool),
    /// The call does not return.
    Fails,
    /// The result is the argument with this index.
    Argument(usize),
}

impl Clause {
    /// The conditions that say something, each with its argument's index.
    pub fn demands(&self) -> impl Iterator<Item = (usize, Outcome)> {
        let conditions = self.conditions.iter().enumerate();
        conditions.filter_map(|(index, condition)| Some((index, (*condition)?)))
    }
}

/// The clauses of a contract, or `None` if it is malformed.
pub(super) fn parse(text: &str) -> Option<Vec<Clause>> {
    let clauses = text.split(';').filter(|clause| !clause.trim().is_empty());
    // A clause such as `_ -> _` is valid, and says nothing.
    clauses.filter(|clause| !clause.trim_end().ends_with('_')).map(clause).collect()
}

fn clause(text: &str) -> Option<Clause> {
    let (conditions, outcome) = text.split_once("->")?;
    let condition = |word| if word == "_" { Some(None) } else { value(word).map(Some) };
    let words = conditions.split(',').map(str::trim).filter(|word| !word.is_empty());
    let conditions = words.map(condition).collect::<Option<_>>()?;

    let outcome = match outcome.trim() {
        "fail" => Outcome::Fails,
        "new" | "this" => Outcome::NotNull,
        word if let Some(number) = word.strip_prefix("param") => {
            Outcome::Argument(number.parse::<usize>().ok()?.checked_sub(1)?)
        }
        word => value(word)?,
    };
    Some(Clause { conditions, outcome })
}

fn value(word: &str) -> Option<Outcome> {
    match word {
        "null" => Some(Outcome::Null),
        "!null" => Some(Outcome::NotNull),
        "true" => Some(Outcome::Boolean(true)),
        "false" => Some(Outcome::Boolean(false)),
        _ => None,
    }
}
