//! An extension's piece of grammar.

mod names;
mod symbols;

pub(crate) use names::Names;
use symbols::Symbols;

/// LALRPOP rules, with lines of the form `// extends POINT with RULE` that say where they join the
/// host's.
#[derive(Clone, Debug)]
pub(crate) struct Fragment {
    /// The feature that owns it.
    pub feature: String,
    /// Its source.
    pub text: String,
}

impl Fragment {
    /// Each extension point with the rule that is added there.
    pub(crate) fn additions(&self) -> impl Iterator<Item = (&str, &str)> {
        self.text
            .lines()
            .filter_map(|line| line.trim().strip_prefix("// extends ")?.split_once(" with "))
    }

    /// The words of its own terminals, which it writes as `"feature::word"`.
    pub(crate) fn terminals(&self) -> Vec<&str> {
        let prefix = format!("\"{}::", self.feature);
        let mut words: Vec<&str> =
            self.text.split(&prefix).skip(1).filter_map(|rest| rest.split('"').next()).collect();
        words.sort_unstable();
        words.dedup();
        words
    }

    /// Its terminals, each as its feature and its word.
    pub(crate) fn owned_terminals(&self) -> Vec<(String, String)> {
        self.terminals().into_iter().map(|word| (self.feature.clone(), word.to_owned())).collect()
    }

    /// Whether a message of LALRPOP's names one of its terminals or rules.
    pub(crate) fn is_mentioned_in(&self, message: &str) -> bool {
        let defined = Symbols::of(&self.text).defined;
        let mut words = message.split(|next: char| !next.is_alphanumeric() && next != '_');
        message.contains(&format!("\"{}::", self.feature))
            || words.any(|word| defined.contains(&word))
    }

    pub(crate) fn uses_rule_of(&self, other: &Fragment) -> bool {
        let defined = Symbols::of(&other.text).defined;
        Symbols::of(&self.text).mentions.iter().any(|(_, name)| defined.contains(name))
    }

    /// Fails if it extends a point that the host's grammar does not have.
    pub(crate) fn check(&self, host: &str) -> Result<(), String> {
        let points = host.lines().filter_map(|line| line.trim().strip_prefix("// point "));
        let points: Vec<&str> = points.filter(|&point| point != "Terminal").collect();
        match self.additions().find(|(point, _)| !points.contains(point)) {
            Some((point, _)) => Err(format!(
                "`{}` extends `{point}`, but the points are {}",
                self.feature,
                points.join(", ")
            )),
            None => Ok(()),
        }
    }
}
