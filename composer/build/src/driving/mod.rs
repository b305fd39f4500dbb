//! Rewrites LALRPOP's parser for the host's driver. Its automaton and its actions stay as they are.

mod reading;

use reading::{Automaton, Reduction};
use std::collections::HashMap;

/// The types of value that fit in the driver's own symbols. Every other type gets a stack of its
/// own.
const CARRIED: [&str; 5] = ["Token", "Name", "Operator", "Node", "Option<Node>"];

const ENTRY: &str = "pub fn parse(tree: &mut Builder, tokens: ablej_host::syntax::Tokens) \
    -> Result<Node, ablej_host::syntax::ParseError>";

const SLOW_DRIVER: &str = "the parser runs on LALRPOP's own driver, at half the speed; a fallible \
    action (`=>?`) in a fragment has this effect";

/// Turns LALRPOP's output into a module with a function `parse`. Output that is not recognised
/// keeps LALRPOP's driver, which parses the same at half the speed.
pub(crate) fn with_host_driver(parser: &str) -> String {
    match reading::read(parser) {
        Some(automaton) => rewritten(&automaton),
        None => {
            println!("cargo::warning={SLOW_DRIVER}");
            format!("{parser}\n{ENTRY} {{ StartParser::new().parse(tree, tokens) }}\n")
        }
    }
}

fn rewritten(automaton: &Automaton) -> String {
    let Automaton {
        imports,
        functions,
        terminals,
        actions,
        final_actions,
        tokens,
        types,
        reductions,
        ..
    } = automaton;

    let stacked = types.iter().enumerate().filter(|(_, ty)| !CARRIED.contains(ty));
    let stacks: String = stacked.map(|(index, ty)| format!("stack{index}: Vec<{ty}>, ")).collect();
    let (rows, gotos) = tables(automaton);

    // A `match` that only tells variants apart compiles to a table, which costs no branch.
    let (numbered, plain): (Vec<&str>, Vec<&str>) =
        tokens.iter().partition(|arm| arm.contains("::Extension(") || arm.contains("::Start("));
    let numbered = numbered.join("\n");
    let plain = plain.join("\n").replace("Some(", "(");
    let mut arms = String::new();
    let mut reducers = String::new();
    for (number, reduction) in
        reductions.iter().enumerate().filter(|(_, reduction)| !reduction.only_renames)
    {
        arms += &format!("{number} => self.reduce{number}(tree, symbols),\n");
        reducers += &reducer(number, reduction, types);
    }

    format!(
        "{imports}{functions}
use ablej_host::syntax::driver;

{ENTRY} {{ driver::drive::<__Stacks>(tree, tokens) }}

#[derive(Default)]
struct __Stacks {{ {stacks}}}

impl driver::Machine for __Stacks {{
    const TERMINALS: &[&str] = &[{terminals}];
    const ACTIONS: &[i16] = &[{actions}];
    const FINAL_ACTIONS: &[i16] = &[{final_actions}];
    const REDUCTIONS: &[driver::Reduction] = &[{rows}];
    const GOTOS: &[u16] = &{gotos:?};

    #[inline(always)]
    fn terminal(token: Token) -> Option<usize> {{
        #[inline(never)]
        fn numbered(token: Token) -> Option<usize> {{ match token {{ {numbered} _ => None }} }}
        #[inline(never)]
        fn plain(token: Token) -> u16 {{ match token {{ {plain} _ => u16::MAX }} }}
        match plain(token) {{ u16::MAX => numbered(token), terminal => Some(terminal.into()) }}
    }}

    #[inline(never)]
    fn reduce(&mut self, reduction: usize, tree: &mut Builder, symbols: &mut [driver::Symbol]) {{
        match reduction {{ {arms} _ => {{}} }}
    }}
}}

impl __Stacks {{ {reducers} }}
"
    )
}

/// The items of the table of reductions, and the gotos that they point into.
fn tables(automaton: &Automaton) -> (String, Vec<u16>) {
    let mut rows = String::new();
    let mut gotos = Vec::new();
    let mut starts = HashMap::new();
    for Reduction { takes, nonterminal, only_renames, .. } in &automaton.reductions {
        // No state leads to a nonterminal that was inlined.
        let column = automaton.gotos.get(nonterminal).map_or(&[0][..], Vec::as_slice);
        let start = *starts.entry(nonterminal).or_insert_with(|| {
            gotos.extend(column);
            gotos.len() - column.len()
        });
        let length = takes.len();
        let last_state = column.len() - 1;
        rows += &format!(
            "driver::Reduction {{ length: {length}, only_renames: {only_renames}, gotos: {start}, \
             last_state: {last_state} }},\n"
        );
    }

    (rows, gotos)
}

/// A function that pops a reduction's symbols, runs its action, and keeps the result.
fn reducer(
    number: usize,
    Reduction { takes, gives, action, .. }: &Reduction,
    types: &[&str],
) -> String {
    let take = |(place, &ty): (usize, &usize)| match CARRIED.contains(&types[ty]) {
        true => format!("let s{place} = symbols[{place}].carried(); "),
        false => format!("let s{place} = symbols[{place}].stacked(&mut self.stack{ty}); "),
    };
    let mut taken: String = takes.iter().enumerate().rev().map(take).collect();
    let mut arguments: String = (0..takes.len()).map(|place| format!("s{place}, ")).collect();
    // The action of an empty alternative takes only its position.
    if takes.is_empty() {
        taken += "let (start, (), end) = symbols[0].around(()); ";
        arguments += "&start, &end";
    }

    let keep = if CARRIED.contains(&types[*gives]) {
        "symbols[0].carry".to_owned()
    } else {
        format!("self.stack{gives}.push")
    };

    format!(
        "#[inline(never)]
fn reduce{number}(&mut self, tree: &mut Builder, symbols: &mut [driver::Symbol]) {{
    {taken}let value = __action{action}(tree, {arguments});
    {keep}(value);
}}
"
    )
}

#[cfg(test)]
mod tests {
    fn driven(action: &str) -> String {
        let folder = tempfile::tempdir().unwrap();
        let tokens =
            r#"extern { type Location = u32; type Error = (); enum Token { "a" => Token::A } }"#;
        let grammar = format!(
            r#"grammar(tree: u32); {tokens} pub Start: Node = {{ "a" {action}, "a" <Start> }};"#
        );
        crate::generate_parser(&grammar, &[], folder.path(), crate::generator::in_this_process)
            .unwrap();
        super::with_host_driver(&std::fs::read_to_string(folder.path().join("java.rs")).unwrap())
    }

    #[test]
    fn a_grammar_with_a_fallible_action_keeps_its_own_driver() {
        assert!(driven("=> leaf()").contains("driver::drive::<"));
        assert!(driven("=>? Ok(leaf())").contains("StartParser::new().parse(tree, tokens)"));
    }
}
