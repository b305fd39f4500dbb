//! Keeps the rules of fragments apart, though LALRPOP has one name space for them all.

use super::{Fragment, Symbols};

/// The rules that the host and each fragment define. A fragment's rule is renamed only if another
/// rule has the same name.
pub(crate) struct Names<'a> {
    host: Vec<&'a str>,
    /// Each feature with one of its rules.
    rules: Vec<(&'a str, &'a str)>,
}

impl<'a> Names<'a> {
    pub fn new(host: &'a str, fragments: &'a [Fragment]) -> Names<'a> {
        let rules_of = |fragment: &'a Fragment| {
            Symbols::of(&fragment.text)
                .defined
                .into_iter()
                .map(|rule| (fragment.feature.as_str(), rule))
        };

        Names {
            host: Symbols::of(host).defined,
            rules: fragments.iter().flat_map(rules_of).collect(),
        }
    }

    /// The fragment with the names that its rules have in the whole grammar.
    pub fn apply(&self, fragment: &Fragment) -> Result<Fragment, String> {
        let mut text = String::new();
        let mut copied = 0;
        for (offset, rule) in Symbols::of(&fragment.text).mentions {
            if let Some(feature) = self.definer(fragment, rule)? {
                text.extend([&fragment.text[copied..offset], &self.spliced_name(feature, rule)]);
                copied = offset + rule.len();
            }
        }

        Ok(Fragment { feature: fragment.feature.clone(), text: text + &fragment.text[copied..] })
    }

    /// The message with the names that the authors wrote.
    pub fn restore(&self, message: String) -> String {
        let restore = |text: String, &(feature, rule): &(&str, &str)| {
            text.replace(&self.spliced_name(feature, rule), rule)
        };
        self.rules.iter().fold(message, restore)
    }

    fn definers(&self, rule: &str) -> Vec<&'a str> {
        let mut features: Vec<_> = self
            .rules
            .iter()
            .filter(|(_, name)| *name == rule)
            .map(|(feature, _)| *feature)
            .collect();
        features.dedup();
        features
    }

    fn spliced_name(&self, feature: &str, rule: &str) -> String {
        match self.host.contains(&rule) || self.definers(rule).len() > 1 {
            true => format!("{rule}_in_{}_fragment", feature.replace('-', "_")),
            false => rule.to_owned(),
        }
    }

    /// The feature whose rule a fragment means by a name. The fragment's own rule comes first, then
    /// that of a `// uses` line, then Java's, which gives `None`, and last another fragment's.
    fn definer(&self, fragment: &Fragment, rule: &str) -> Result<Option<&'a str>, String> {
        let user = &fragment.feature;
        let definers = self.definers(rule);
        let find = |wanted: &str| definers.iter().copied().find(|feature| *feature == wanted);
        let named = fragment.text.lines().find_map(|line| {
            line.trim().strip_prefix("// uses ")?.strip_prefix(rule)?.strip_prefix(" of ")
        });

        match (find(user).or_else(|| find(named?)), &definers[..]) {
            (Some(feature), _) => Ok(Some(feature)),
            _ if self.host.contains(&rule) => Ok(None),
            (None, [first, second, ..]) => Err(format!(
                "the grammar of `{user}` uses `{rule}`, which both `{first}` and `{second}` define; \
                 choose with a line such as `// uses {rule} of {first}`"
            )),
            (None, at_most_one) => Ok(at_most_one.first().copied()),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const HOST: &str = "use a::B;\ngrammar<'t>(tree: &'t T);\n\
        extern { type L = u32; enum T { \"a\" => T::A } }\n\
        Block: Node = { \"a\" => 1, Name };\n#[inline]\npub Name: Node = \"a\";";

    /// The text of the last fragment as it is spliced, with `_in_FEATURE_fragment` shortened to
    /// `@FEATURE`.
    fn spliced(texts: &[&str]) -> Result<String, String> {
        let fragment = |(text, feature): (&&str, char)| Fragment {
            feature: feature.into(),
            text: text.to_string(),
        };
        let fragments: Vec<Fragment> = texts.iter().zip('a'..).map(fragment).collect();
        let names = Names::new(HOST, &fragments);
        let last = &fragments[texts.len() - 1];
        let text = names.apply(last)?.text;
        assert_eq!(names.restore(text.clone()), last.text);
        Ok(text.replace("_in_", "@").replace("_fragment", ""))
    }

    fn check(others: &[&str], wanted: &str) {
        let written =
            ["@a", "@b", "@c"].iter().fold(wanted.to_owned(), |text, mark| text.replace(mark, ""));
        assert_eq!(spliced(&[others, &[&written]].concat()).as_deref(), Ok(wanted));
    }

    #[test]
    fn two_fragments_may_define_one_name() {
        check(
            &["Row: Node = Block;"],
            "// extends Primary with Row@b\nRow@b: Node = { Cell, <Row@b> Cell }; Cell = Name;",
        );
    }

    #[test]
    fn a_rule_may_have_the_name_of_one_of_javas() {
        check(
            &[],
            "#[inline] Name@a: Name = <Name:Block> => Name::new(\"Name;\", ';'); Names: \
             Vec<#Name@a#> = Name@a+;",
        );
        check(
            &[],
            "Block@a: Node = { \"x\" => f(Kind::Block, [Block; 2], r#\"\"}\"#), /* Block */ \
             (<Block@a>)? }; // Block",
        );
        check(&[], "Block@a = Name; Pair<Block> = Block Block; Pairs = Pair<Block@a>;");
    }

    #[test]
    fn a_fragment_may_use_anothers_rule() {
        check(&["Row = Block;"], "Rows = Row+;");
        check(&["Block = Name;"], "Blocks = Block+;");
        check(&["Block = Name;"], "// uses Block of a\nBlocks = Block@a+;");
        check(&["Row = Block;", "Row = Name;"], "// uses Row of b\nRows = Row@b+;");
        let refused = spliced(&["Row = Block;", "Row = Name;", "Rows = Row+;"]).unwrap_err();
        assert!(refused.contains("`c` uses `Row`, which both `a` and `b` define"), "{refused}");
    }
}
