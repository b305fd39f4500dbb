//! The record of each piece of an extension's code that generates trees. `ablej verify` reads
//! these.

use crate::{Cx, Family, Kind, Node, Production, Template};

/// When a rule runs.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Trigger {
    /// For the forward of a production.
    Forward(&'static Production),
    /// For a node of this production that its owner has no meaning for.
    Claim(&'static Production),
    /// For a value that must change its type.
    Conversion {
        /// The types that it converts from.
        from: Family,
        /// The types that it converts to.
        to: Family,
        /// Whether it makes the one a subtype of the other.
        is_subtype: bool,
    },
    /// For a value that stands for a simpler one.
    Unwrapping,
    /// After the analysis, for what is printed. Nothing analyses the trees that it generates.
    Printing,
}

/// Code that generates trees, with everything that it may generate. The host holds it to that list.
#[derive(Debug)]
#[non_exhaustive]
pub struct Rule {
    /// The feature that registered it.
    pub owner: &'static str,
    /// When it runs.
    pub trigger: Trigger,
    /// The templates that it may expand.
    pub templates: Vec<&'static Template>,
    /// The productions that it may [build](Cx::build).
    pub productions: Vec<&'static Production>,
    /// Whether its templates are sealed: no hook applies inside them, and there each extension type
    /// is just its representation. Hooks on Java's syntax are sealed, so that one cannot set off
    /// another without end.
    pub is_sealed: bool,
    /// Whether it is an [exact](crate::Registered::as_exact) conversion.
    pub is_exact: bool,
    /// Whether it is an unwrapping that [javac does by itself](crate::Registered::as_implicit).
    pub is_implicit: bool,
}

impl Rule {
    pub(crate) fn new(owner: &'static str, trigger: Trigger) -> Rule {
        let is_sealed = match trigger {
            Trigger::Forward(_) => false,
            Trigger::Claim(production) => Kind::numbered(production.number()) != Kind::Extension,
            _ => true,
        };

        Rule {
            owner,
            trigger,
            templates: Vec::new(),
            productions: Vec::new(),
            is_sealed,
            is_exact: false,
            is_implicit: false,
        }
    }
}

impl Cx {
    #[doc(hidden)]
    pub fn under_rule<T>(&self, rule: usize, run: impl FnOnce() -> T) -> T {
        let outer = self.generated.rule.replace(Some(rule));
        let result = run();
        self.generated.rule.set(outer);
        result
    }

    pub(crate) fn running_rule(&self) -> Option<usize> {
        self.generated.rule.get()
    }

    pub(super) fn rule(&self) -> Option<&Rule> {
        Some(&self.program.language.hooks.rules[self.generated.rule.get()?])
    }

    pub(super) fn is_sealing(&self) -> bool {
        self.rule().is_some_and(|rule| rule.is_sealed)
    }

    /// What `ablej verify` proves holds only if each rule keeps to its list.
    pub(super) fn assert_listed(&self, at: Node, what: &str, lists: impl FnOnce(&Rule) -> bool) {
        match self.rule() {
            Some(rule) if matches!(rule.trigger, Trigger::Printing) || lists(rule) => {}
            Some(rule) => self.defect(
                at,
                rule.owner,
                &format!("it generates `{what}` in a rule that does not list it"),
            ),
            None => self.defect(
                at,
                "an extension",
                &format!("it generates `{what}` outside a forward or a hook"),
            ),
        }
    }

    /// Runs each [finisher](crate::Registry::finish) on the file.
    #[doc(hidden)]
    pub fn run_finishers(&self) {
        for (rule, finish) in &self.program.language.hooks.finishers {
            self.under_rule(*rule, || finish(self));
        }
    }
}
