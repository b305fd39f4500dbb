//! Runs the tables that LALRPOP generates. Its own driver would do, but nearly half of all reductions only rename a
//! node, as from `Unary` to `Expression`, and this one takes those without touching the node.

use super::{ParseError, Token};
use crate::Node;
use lalrpop_util::state_machine::{ParserAction, ParserDefinition};

/// `renamings` has, for each reduction that only renames, the nonterminal that it gives.
#[inline]
pub fn drive<Machine>(
    renamings: &[Option<u16>],
    mut machine: Machine,
    tokens: impl Iterator<Item = Result<(u32, Token, u32), ParseError>>,
) -> Result<Node, ParseError>
where
    Machine: ParserDefinition<
            Location = u32,
            Token = Token,
            Error = (),
            Success = Node,
            NonterminalIndex = usize,
            ReduceIndex = i16,
        >,
{
    let (mut states, mut symbols, mut location) = (Vec::with_capacity(64), Vec::with_capacity(32), 0);
    let mut state = machine.start_state();
    states.push(state);
    for token in tokens {
        let token @ (start, content, end) = token?;
        let refuse = |machine: &Machine, states: &[_]| {
            Err(ParseError::UnrecognizedToken { token, expected: machine.expected_tokens_from_states(states) })
        };
        let Some(index) = machine.token_to_index(&content) else { return refuse(&machine, &states) };
        loop {
            let action = machine.action(state, index);
            if let Some(next) = action.as_shift() {
                symbols.push((start, machine.token_to_symbol(index, content), end));
                (state, location) = (next, end);
                states.push(next);
                break;
            }
            let Some(reduction) = action.as_reduce() else { return refuse(&machine, &states) };
            if let (Some(Some(nonterminal)), [.., below, top]) = (renamings.get(reduction as usize), &mut states[..]) {
                state = machine.goto(*below, usize::from(*nonterminal));
                *top = state;
            } else if let Some(outcome) = machine.reduce(reduction, Some(&start), &mut states, &mut symbols) {
                return outcome.and(Err(ParseError::ExtraToken { token }));
            } else {
                state = states[states.len() - 1];
            }
        }
    }
    while let Some(reduction) = machine.eof_action(states[states.len() - 1]).as_reduce() {
        if let Some(outcome) = machine.reduce(reduction, None, &mut states, &mut symbols) {
            return outcome;
        }
    }
    Err(ParseError::UnrecognizedEof { location, expected: machine.expected_tokens_from_states(&states) })
}
