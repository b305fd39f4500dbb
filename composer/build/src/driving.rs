//! Makes LALRPOP's parser run on the host's driver, which must be told the reductions that only rename a node.
//!
//! This reads generated code. Whatever it does not recognise is left as it is, which costs only speed.

use std::collections::HashSet;

const OWN_DRIVER: &str = "__state_machine::Parser::drive(";

pub(crate) fn with_host_driver(parser: &str) -> String {
    let is_identity =
        |(number, code): (usize, &str)| code.split_once("\n{\n")?.1.starts_with("    __0\n}").then_some(number);
    let identities: HashSet<usize> = numbered(parser, "\nfn __action").filter_map(is_identity).collect();
    let mut renamings = Vec::new();
    for (number, code) in numbered(parser, "\n    fn __reduce") {
        renamings.resize(renamings.len().max(number + 1), None);
        renamings[number] = renaming(code, &identities);
    }
    let driven = parser.replace(OWN_DRIVER, "ablej_host::syntax::drive(super::RENAMINGS,");
    format!("{driven}\nconst RENAMINGS: &[Option<u16>] = &{renamings:?};\n")
}

/// Each function whose name is `start` and a number, with the text from there to the next.
fn numbered<'a>(parser: &'a str, start: &'a str) -> impl Iterator<Item = (usize, &'a str)> {
    parser.split(start).filter_map(|code| Some((code.split_once('<')?.0.parse().ok()?, code)))
}

/// The nonterminal that a reduction gives, if it takes one symbol and hands it on.
fn renaming(code: &str, identities: &HashSet<usize>) -> Option<u16> {
    let body = code.split_once("\n    }")?.0;
    let between = |before: &str, after: char| Some(body.split_once(before)?.1.split_once(after)?.0);
    let is_same = identities.contains(&between("super::__action", ':')?.parse().ok()?)
        && between("__pop_Variant", '(')? == between("__Symbol::Variant", '(')?;
    between("\n        (1, ", ')')?.parse().ok().filter(|_| is_same)
}
