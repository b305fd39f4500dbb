//! What the SQL code says about a mistake. The modules that face Java turn it into a diagnostic.

use crate::language::Identifier;
use ablej_host::{Span, closest};

#[derive(Clone, Debug)]
pub struct Problem {
    pub is_error: bool,
    pub code: &'static str,
    pub span: Span,
    pub message: String,
    pub help: Option<String>,
}

impl Problem {
    pub fn error(code: &'static str, span: Span, message: impl Into<String>) -> Problem {
        Problem { is_error: true, code, span, message: message.into(), help: None }
    }

    pub fn warning(code: &'static str, span: Span, message: impl Into<String>) -> Problem {
        Problem { is_error: false, ..Problem::error(code, span, message) }
    }

    pub fn with_help(self, help: impl Into<String>) -> Problem {
        Problem { help: Some(help.into()), ..self }
    }

    pub fn help(&mut self, help: impl Into<String>) -> &mut Problem {
        self.help = Some(help.into());
        self
    }

    /// Offers the nearest candidate, ignoring case. Any earlier help stays if nothing is near.
    pub fn suggest(&mut self, name: &str, candidates: impl IntoIterator<Item = String>) {
        let candidates: Vec<(String, String)> =
            candidates.into_iter().map(|name| (name.to_lowercase(), name)).collect();
        let name = name.to_lowercase();
        let lowered = || candidates.iter().map(|(lower, _)| lower.as_str());
        let near = lowered()
            .find(|lower| lower.trim_matches('"') == name)
            .or_else(|| closest(&name, lowered()));

        if let Some((_, spelling)) =
            candidates.iter().find(|(lower, _)| Some(lower.as_str()) == near)
        {
            self.help(format!("did you mean `{spelling}`?"));
        }
    }
}

pub fn plural(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

pub fn duplicate(what: &str, Identifier { name, span }: &Identifier) -> Problem {
    Problem::error("sql-duplicate", *span, format!("the {what} `{name}` is declared twice"))
}
