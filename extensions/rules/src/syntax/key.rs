//! What the marker tells the analysis about a use: the rules whose patterns match it.

use crate::file::Binds;
use crate::set::RuleId;
use ablej_host::syntax::{Data, Precedence};
use ablej_host::{Cx, Name, Node, Operator};
use std::fmt::Write;

/// A text that is interned, so that it fits in a token and in a node's data.
///
/// Each rule is written as its number and how often each of its groups stands, with commas between;
/// `;` parts the rules. An operator's key ends in its precedence, as in `3;7 below ||`.
#[derive(Clone, Copy)]
pub(crate) struct Key(pub Name);

impl Key {
    pub fn new<'a>(
        rules: impl Iterator<Item = (RuleId, &'a [usize])>,
        binds: Option<Binds>,
    ) -> Key {
        let mut text = String::new();
        for (rule, counts) in rules {
            let separator = if text.is_empty() { "" } else { ";" };
            let _ = write!(text, "{separator}{rule}");
            counts.iter().for_each(|count| _ = write!(text, ",{count}"));
        }

        if let Some(Binds { operator, offset }) = binds {
            let side = ["below", "like", "above"][(offset + 1) as usize];
            let _ = write!(text, " {side} {operator}");
        }
        Key(Name::new(&text))
    }

    pub fn of(cx: &Cx, node: Node) -> Key {
        Key(Name::from_data(cx.data(node)))
    }

    /// Each rule, and how often each of its groups stands.
    pub fn rules(self) -> impl Iterator<Item = (RuleId, Vec<usize>)> {
        let rules = self.0.as_str().split(' ').next().unwrap_or_default();
        rules.split(';').filter_map(|rule| {
            let mut numbers = rule.split(',').filter_map(|number| number.parse().ok());
            Some((numbers.next()?, numbers.collect()))
        })
    }

    /// Recovery from a syntax error may put any name in a key's place.
    pub fn precedence(self) -> Precedence {
        let mut words = self.0.as_str().split(' ').skip(1);
        let side = words.next();
        let operator = words.next().and_then(Operator::binary).unwrap_or(Operator::Add);
        match side {
            Some("below") => Precedence::below(operator),
            Some("above") => Precedence::above(operator),
            _ => Precedence::of(operator),
        }
    }
}
