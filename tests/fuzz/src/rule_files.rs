//! Rule files, each with a program that uses it.

use crate::sources::{analyse, check, environment, is_promising, language, library};
use ablej_host::{Environment, Output, Source, Workspace};
use ablej_rules::{RuleFile, RuleSet};
use std::cell::RefCell;
use std::sync::Arc;

/// The name that each input's rule file must give its extension.
pub(crate) const NAME: &str = "fuzzed";

/// Below 14 statements in an expression are hoisted, and from 14 on they may be a `switch`.
const LEVELS: [u32; 2] = [11, 17];

/// A rule file, then a NUL, then a program. The input's length picks the level.
pub fn rules(input: &[u8]) -> bool {
    thread_local! {
        static TRANSLATING: Arc<Environment> = {
            let mut translating = environment(library(), Arc::default());
            translating.output = Output::SelfContained;
            translating.into()
        };
        static PLAIN: RefCell<[Workspace; 2]> = LEVELS.map(plain_workspace).into();
    }

    let text = String::from_utf8_lossy(input);
    let (rule_text, program) = text.split_once('\0').unwrap_or((&text, ""));
    let find = |feature: &str| {
        let source = Source { path: format!("{NAME}.ablej").into(), text: rule_text.to_owned() };
        Ok((feature == NAME).then(|| RuleFile::read(NAME, source)))
    };
    let set = Arc::new(RuleSet::load(&ablej::COMPOSITION, &[NAME], find).expect("a readable file"));

    let choice = input.len() % LEVELS.len();
    let extended = set.extend(&language(LEVELS[choice], true)).expect("a language");
    let translating = TRANSLATING.with(Arc::clone);
    let mut workspace = Workspace::new(extended.into(), translating).expect("a thread");

    let analysis = analyse(&mut workspace, program);
    PLAIN.with_borrow_mut(|plain| check(&mut plain[choice], program, &analysis));
    is_promising(input, &analysis)
}

fn plain_workspace(level: u32) -> Workspace {
    let checking = environment(library(), Arc::default());
    Workspace::new(language(level, false), checking.into()).expect("a thread")
}
