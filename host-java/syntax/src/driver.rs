//! Runs the automaton that LALRPOP generates.
//!
//! LALRPOP's own driver would do, but is much slower. It moves every symbol through one wide enum,
//! even though nearly half of all reductions only rename a node, as from `Unary` to `Expression`.

use super::{Builder, Lexeme, ParseError, Token, Tokens};
use crate::{Name, Node, Operator, Span};

/// A grammar's tables and actions, with a stack for each type of value that a [`Symbol`] cannot
/// carry.
pub trait Machine: Default {
    /// The names of the terminals, by number.
    const TERMINALS: &[&str];
    /// By state and then terminal: 0 refuses, `n + 1` shifts to state `n`, and `!n` is reduction
    /// `n`.
    const ACTIONS: &[i16];
    /// By state, the action where the tokens end.
    const FINAL_ACTIONS: &[i16];
    /// The reductions, by number. The number just past the last one means that the input is
    /// accepted.
    const REDUCTIONS: &[Reduction];
    /// The state to enter after a reduction. [`Reduction::gotos`] says where each rule's row
    /// starts.
    const GOTOS: &[u16];

    /// The number of a token's terminal, if the grammar has one.
    fn terminal(token: Token) -> Option<usize>;

    /// Runs a reduction's action on its symbols, and leaves the result in the first.
    fn reduce(&mut self, reduction: usize, tree: &mut Builder, symbols: &mut [Symbol]);
}

/// One alternative of a rule.
pub struct Reduction {
    /// How many symbols it takes off the stack.
    pub length: u8,
    /// Whether it takes one symbol and hands it on unchanged, so that no action need run.
    pub only_renames: bool,
    /// Where the rule's row starts in [`Machine::GOTOS`]. The row is indexed by state.
    pub gotos: u32,
    /// The last state in the row. All later states share its entry.
    pub last_state: u16,
}

/// An entry of the parser's stack.
#[derive(Clone, Copy)]
pub struct Symbol {
    lexeme: Lexeme,
    state: u32,
}

/// A value that fits in a token, and so stays in its [`Symbol`].
pub trait Carried {
    /// Wraps the value in a token.
    fn into_token(self) -> Token;
    /// Unwraps the value. The tables ensure that the token holds this type.
    fn from_token(token: Token) -> Self;
}

macro_rules! carried {
    ($($ty:ty: $make:expr, $pattern:pat => $value:expr;)*) => {$(
        impl Carried for $ty {
            #[inline]
            fn into_token(self) -> Token {
                $make(self)
            }

            #[inline]
            #[allow(irrefutable_let_patterns)]
            fn from_token(token: Token) -> Self {
                if let $pattern = token { $value } else { mismatch() }
            }
        }
    )*};
}

carried! {
    Token: std::convert::identity, token => token;
    Name: Token::Identifier, Token::Identifier(name) => name;
    Operator: Token::Compound, Token::Compound(operator) => operator;
    Node: Token::ExpressionHole,
        Token::ExpressionHole(node)
        | Token::TypeHole(node)
        | Token::NameHole(node)
        | Token::StatementHole(node)
        | Token::MemberHole(node)
        | Token::ModifiersHole(node)
        | Token::ParameterHole(node) => node;
    Option<Node>: |node: Self| node.map_or(Token::End, Token::ExpressionHole),
        token => if let Token::ExpressionHole(node) = token { Some(node) } else { None };
}

#[cold]
fn mismatch() -> ! {
    unreachable!("the parser's stack does not match its tables")
}

impl Symbol {
    /// `value` between this symbol's start and end offsets, which is how an action takes it.
    #[inline]
    pub fn around<T>(&self, value: T) -> (u32, T, u32) {
        (self.lexeme.span.start, value, self.lexeme.span.end)
    }

    /// The value that this symbol carries, as an action takes it.
    #[inline]
    pub fn carried<T: Carried>(&self) -> (u32, T, u32) {
        self.around(T::from_token(self.lexeme.token))
    }

    /// This symbol's value, popped from the stack of its type, as an action takes it.
    #[inline]
    pub fn stacked<T>(&self, stack: &mut Vec<T>) -> (u32, T, u32) {
        self.around(stack.pop().unwrap_or_else(|| mismatch()))
    }

    /// Stores an action's result in this symbol.
    #[inline]
    pub fn carry(&mut self, value: impl Carried) {
        self.lexeme.token = value.into_token();
    }
}

#[inline(always)]
fn goto<M: Machine>(state: u32, reduction: &Reduction) -> u32 {
    M::GOTOS[(reduction.gotos + state.min(reduction.last_state.into())) as usize].into()
}

/// The action of a state on a terminal, or with `None` on the end of the tokens.
#[inline(always)]
fn action<M: Machine>(state: u32, terminal: Option<usize>) -> i16 {
    let state = state as usize;
    terminal.map_or_else(
        || M::FINAL_ACTIONS[state],
        |terminal| M::ACTIONS[state * M::TERMINALS.len() + terminal],
    )
}

/// Parses the tokens with the machine `M`, and returns the root of the tree.
pub fn drive<M: Machine>(tree: &mut Builder, tokens: Tokens) -> Result<Node, ParseError> {
    let mut machine = M::default();
    let mut stack = Vec::with_capacity(48);
    let mut state = 0;
    stack.push(Symbol { lexeme: Lexeme { token: Token::End, span: Span::default() }, state });

    for &lexeme in tokens.0 {
        let Span { start, end } = lexeme.span;
        let action = M::terminal(lexeme.token).map_or(0, |terminal| {
            reduce(&mut machine, tree, &mut stack, state, Some(terminal), start)
        });
        if action <= 0 {
            let token = (start, lexeme.token, end);
            return Err(ParseError::UnrecognizedToken {
                token,
                expected: expected::<M>(tree, &stack),
            });
        }

        state = action as u32 - 1;
        stack.push(Symbol { lexeme, state });
    }

    let location = stack[stack.len() - 1].lexeme.span.end;
    match reduce(&mut machine, tree, &mut stack, state, None, location) {
        0 => Err(ParseError::UnrecognizedEof { location, expected: expected::<M>(tree, &stack) }),
        _ => Ok(stack[stack.len() - 1].carried().1),
    }
}

/// Performs the reductions that a terminal at `offset` calls for, and returns the first action that
/// is not a reduction.
#[inline(always)]
fn reduce<M: Machine>(
    machine: &mut M,
    tree: &mut Builder,
    stack: &mut Vec<Symbol>,
    mut state: u32,
    terminal: Option<usize>,
    offset: u32,
) -> i16 {
    loop {
        let action = action::<M>(state, terminal);
        let number = usize::from(!action as u16);
        let Some(reduction) = M::REDUCTIONS.get(number) else { return action };

        if !reduction.only_renames {
            if reduction.length == 0 {
                // An empty rule needs a symbol to leave its result in.
                stack.push(Symbol {
                    lexeme: Lexeme { token: Token::End, span: Span::new(offset, offset) },
                    state,
                });
            }
            let first = stack.len() - usize::from(reduction.length.max(1));
            let symbols = &mut stack[first..];
            machine.reduce(number, tree, symbols);
            symbols[0].lexeme.span.end = symbols[symbols.len() - 1].lexeme.span.end;
            stack.truncate(first + 1);
        }

        let [.., below, top] = &mut stack[..] else { mismatch() };
        state = goto::<M>(below.state, reduction);
        top.state = state;
    }
}

/// The terminals that could be shifted, after whatever reductions they call for.
#[cold]
fn expected<M: Machine>(tree: &Builder, stack: &[Symbol]) -> Vec<String> {
    // Simulates the reductions. The simulated stack is the first `kept` symbols of the real one,
    // and then the states in `added`.
    let is_expected = |terminal: usize| {
        let mut kept = stack.len();
        let mut added = Vec::new();
        let top =
            |kept: usize, added: &[u32]| added.last().copied().unwrap_or(stack[kept - 1].state);
        loop {
            let action = action::<M>(top(kept, &added), Some(terminal));
            let Some(reduction) = M::REDUCTIONS.get(usize::from(!action as u16)) else {
                return action != 0;
            };
            kept -= usize::from(reduction.length).saturating_sub(added.len());
            added.truncate(added.len().saturating_sub(reduction.length.into()));
            added.push(goto::<M>(top(kept, &added), reduction));
        }
    };

    let terminals = M::TERMINALS.iter().enumerate().take_while(|_| !tree.is_trial);
    terminals
        .filter(|&(terminal, _)| is_expected(terminal))
        .map(|(_, &name)| name.to_owned())
        .collect()
}
