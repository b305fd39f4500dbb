//! Reads the automaton out of the code that LALRPOP generates.

use std::collections::{HashMap, HashSet};

pub(super) struct Automaton<'a> {
    /// The grammar's imports, and its actions as functions.
    pub imports: &'a str,
    pub functions: &'a str,
    /// The items of three arrays.
    pub terminals: &'a str,
    pub actions: &'a str,
    pub final_actions: &'a str,
    /// The arms of a `match` from a token to its terminal.
    pub tokens: Vec<&'a str>,
    /// Each type that symbols have.
    pub types: Vec<&'a str>,
    pub reductions: Vec<Reduction>,
    /// The next state, by nonterminal and then state. A list's last entry holds for all later
    /// states.
    pub gotos: HashMap<usize, Vec<u16>>,
}

pub(super) struct Reduction {
    /// The indexes of its symbols' types, and of its own.
    pub takes: Vec<usize>,
    pub gives: usize,
    pub nonterminal: usize,
    pub action: usize,
    /// Whether it hands on its one symbol unchanged, so that the driver can skip its action.
    pub only_renames: bool,
}

/// Reads LALRPOP's output, or gives `None` if it has an unknown form.
pub(super) fn read(parser: &str) -> Option<Automaton<'_>> {
    let (module, functions) = parser.split_once("pub use self::__parse__Start::StartParser;")?;
    let array = |name: &str| between(module.split_once(name)?.1, "= &[\n", "\n    ];");
    let function = |name: &str| between(module, name, "\n    }\n");
    let is_identity = |(number, code): (usize, &str)| {
        code.split_once("\n{\n")?.1.starts_with("    __0\n}").then_some(number)
    };
    let identities: HashSet<usize> =
        numbered(functions, "\nfn __action").filter_map(is_identity).collect();
    let reductions =
        numbered(module, "\n    fn __reduce").map(|(_, code)| reduction(code, &identities));
    let types = between(module, "enum __Symbol<>\n     {\n", "\n    }")?.lines();

    let automaton = Automaton {
        imports: module.split_once("#[rustfmt::skip]")?.0,
        functions,
        terminals: array("const __TERMINAL:")?,
        actions: array("const __ACTION:")?,
        final_actions: array("const __EOF_ACTION:")?,
        tokens: function("fn __token_to_integer")?
            .lines()
            .filter(|line| line.contains(" => Some("))
            .collect(),
        types: types
            .map(|line| line.split_once('(')?.1.strip_suffix("),"))
            .collect::<Option<_>>()?,
        reductions: reductions.collect::<Option<_>>()?,
        gotos: gotos(function("fn __goto(")?)?,
    };

    // An action that can fail has no function of its own, which would leave a gap in the numbers.
    let accepts =
        format!(" {} => __state_machine::SimulatedReduce::Accept", automaton.reductions.len());
    let is_plain = !function("fn __reduce<")?.contains("__symbols.push")
        && module.contains("recovery not enabled");
    (is_plain && module.contains(&accepts)).then_some(automaton)
}

fn between<'a>(text: &'a str, before: &str, after: &str) -> Option<&'a str> {
    Some(text.split_once(before)?.1.split_once(after)?.0)
}

/// Each function whose name is `start` and a number, with the text from there to the next.
fn numbered<'a>(code: &'a str, start: &'a str) -> impl Iterator<Item = (usize, &'a str)> {
    code.split(start).filter_map(|code| Some((code.split_once('<')?.0.parse().ok()?, code)))
}

fn reduction(code: &str, identities: &HashSet<usize>) -> Option<Reduction> {
    let body = code.split_once("\n    }")?.0;
    let number = |before: &str, after: &str| between(body, before, after)?.parse().ok();
    let popped =
        body.split("= __pop_Variant").skip(1).map(|rest| rest.split_once('(')?.0.parse().ok());
    let mut takes: Vec<usize> = popped.collect::<Option<_>>()?;
    takes.reverse();

    let gives = number("__Symbol::Variant", "(")?;
    let action = number("super::__action", ":")?;
    let nonterminal = number(&format!("\n        ({}, ", takes.len()), ")")?;
    let only_renames = takes == [gives] && identities.contains(&action);
    Some(Reduction { takes, gives, nonterminal, action, only_renames })
}

/// Reads a `match` on the nonterminal, whose arms are a state or a `match` on the state.
fn gotos(code: &str) -> Option<HashMap<usize, Vec<u16>>> {
    let mut gotos = HashMap::new();
    // The nonterminal whose inner `match` is being read, and its arms so far.
    let mut open = None::<(usize, HashMap<usize, u16>)>;
    for (pattern, result) in
        code.lines().filter_map(|line| line.trim().trim_end_matches(',').split_once(" => "))
    {
        match &mut open {
            None if pattern == "_" => {}
            None if result == "match state {" => {
                open = Some((pattern.parse().ok()?, HashMap::new()))
            }
            None => _ = gotos.insert(pattern.parse().ok()?, vec![result.parse().ok()?]),
            Some((nonterminal, listed)) if pattern == "_" => {
                let states = 0..=listed.keys().max()? + 1;
                let otherwise = result.parse().ok()?;
                gotos.insert(
                    *nonterminal,
                    states.map(|state| *listed.get(&state).unwrap_or(&otherwise)).collect(),
                );
                open = None;
            }
            Some((_, listed)) => {
                for range in pattern.split(" | ") {
                    let (first, last) = range.split_once("..=").unwrap_or((range, range));
                    let next = result.parse().ok()?;
                    listed.extend(
                        (first.parse().ok()?..=last.parse().ok()?)
                            .map(|state: usize| (state, next)),
                    );
                }
            }
        }
    }

    Some(gotos)
}
