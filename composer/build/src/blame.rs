//! Finds the fragment, or the pair, that keeps a grammar from building.
//!
//! Each trial is a run of LALRPOP, so the fragments that its report mentions are tried first.

use crate::Fragment;
use crate::report::Report;

/// The message for a grammar that failed with `report`. `attempt` builds Java's grammar with some
/// of the fragments.
pub(crate) fn explain(
    fragments: &[&Fragment],
    report: Report,
    attempt: impl Fn(&[&Fragment]) -> Result<(), Report>,
) -> String {
    let (problem, narrowed) = find_cause(fragments, &report, |some| {
        let needed = with_lenders(some, fragments);
        match needed.len() == fragments.len() {
            true => Some(Report(report.0.clone())),
            false => attempt(&needed).err(),
        }
    });

    let report = narrowed.unwrap_or(report);
    // Cargo shows this only when it is asked to.
    eprintln!("{}", report.0);
    format!("{problem}\n{}\n`cargo build -vv` shows LALRPOP's report", report.summary())
}

/// What is wrong, and the report on the fewest fragments that fail.
fn find_cause(
    fragments: &[&Fragment],
    report: &Report,
    failure: impl Fn(&[&Fragment]) -> Option<Report>,
) -> (String, Option<Report>) {
    // A fragment fails with a broken one whose rules it uses, so those come first.
    let mut all = fragments.to_vec();
    all.sort_by_key(|fragment| with_lenders(&[fragment], fragments).len());
    let mentioned: Vec<&Fragment> =
        all.iter().copied().filter(|fragment| fragment.is_mentioned_in(&report.0)).collect();

    if let Some((problem, report)) = find_among(&mentioned, &failure) {
        return (problem, Some(report));
    }
    if let Some(report) = failure(&[]) {
        return ("the host grammar does not build".to_owned(), Some(report));
    }
    if let Some((problem, report)) = find_among(&all, &failure) {
        return (problem, Some(report));
    }

    let names: Vec<_> =
        fragments.iter().map(|fragment| format!("`{}`", fragment.feature)).collect();
    let names = names.join(", ");
    (format!("some of the grammars of {names} conflict when they are all together"), None)
}

fn find_among(
    suspects: &[&Fragment],
    failure: &impl Fn(&[&Fragment]) -> Option<Report>,
) -> Option<(String, Report)> {
    for alone in suspects {
        if let Some(report) = failure(&[alone]) {
            let name = &alone.feature;
            let problem = format!("the grammar of `{name}` is malformed or conflicts with Java's");
            return Some((problem, report));
        }
    }

    for (index, first) in suspects.iter().enumerate() {
        for second in &suspects[index + 1..] {
            if let Some(report) = failure(&[first, second]) {
                let names = format!("`{}` and `{}`", first.feature, second.feature);
                return Some((format!("the grammars of {names} conflict with each other"), report));
            }
        }
    }

    None
}

/// These fragments and those whose rules they use, without which they cannot be tried.
fn with_lenders<'a>(some: &[&'a Fragment], all: &[&'a Fragment]) -> Vec<&'a Fragment> {
    let mut needed = some.to_vec();
    while let Some(lender) = all.iter().find(|candidate| {
        needed.iter().all(|fragment| fragment.feature != candidate.feature)
            && needed.iter().any(|fragment| fragment.uses_rule_of(candidate))
    }) {
        needed.push(lender);
    }
    needed
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::cell::Cell;

    /// The first line of the message, and how many trials it took, when a grammar fails whenever it
    /// has all of the `culprits`.
    fn blame(report: &str, culprits: &[&str]) -> (String, usize) {
        let fragment = |name: &str| Fragment {
            feature: name.to_owned(),
            text: format!("Rule_{name} = \"{name}::word\";"),
        };
        let fragments = ["a", "b", "c", "d"].map(fragment);
        let trials = Cell::new(0);
        let attempt = |some: &[&Fragment]| {
            trials.set(trials.get() + 1);
            let has = |name: &&str| some.iter().any(|fragment| fragment.feature == *name);
            if culprits.iter().all(has) { Err(Report(report.to_owned())) } else { Ok(()) }
        };

        let message = explain(&fragments.each_ref(), Report(report.to_owned()), attempt);
        (message.lines().next().unwrap().to_owned(), trials.get())
    }

    #[test]
    fn the_fragments_that_the_report_mentions_are_tried_first() {
        let alone = "the grammar of `d` is malformed or conflicts with Java's".to_owned();
        assert_eq!(blame("after \"d::word\" Name", &["d"]), (alone.clone(), 1));
        assert_eq!(blame("└─Rule_d─┘", &["d"]), (alone.clone(), 1));
        assert_eq!(blame("after \"a::word\"", &["d"]).0, alone);

        let pair = "the grammars of `b` and `d` conflict with each other".to_owned();
        assert_eq!(blame("Rule_b, Rule_d", &["b", "d"]), (pair.clone(), 3));
        assert_eq!(blame("Name", &["b", "d"]).0, pair);
        assert!(blame("Name", &["a", "b", "c"]).0.contains("when they are all together"));
    }
}
