//! The least that a construct can be: each of these forwards straight to its child.

use ablej_host::syntax::{Scanner, Token};
use ablej_host::{Registry, production};

production! {
    /// `just!(inner)`
    pub static VALUE = "just a value": EXPRESSION, Value { one inner: EXPRESSION }
}

production! {
    /// `just! { inner }`
    pub static BLOCK = "just a block": STATEMENT, Block { one inner: STATEMENT }
}

production! {
    /// `just![inner]`
    pub static TYPE = "just a type": TYPE, JustType { one inner: TYPE }
}

/// In Java no `!` follows a name.
pub fn mark(scanner: &mut Scanner) {
    if scanner.peek(1) == Token::Bang {
        scanner.mark("just");

        // This bracket is ours, so another extension must not take it for the start of a list.
        if scanner.peek(1) == Token::OpenBracket {
            scanner.replace(1, Token::Bang);
            scanner.replace(1, Token::OpenBracket);
        }
    }
}

pub(crate) fn register(registry: &mut Registry) {
    registry.marker("just", mark);
    registry.forward(&VALUE, |cx, node| Some(Value(cx, node).inner()));
    registry.forward(&BLOCK, |cx, node| Some(Block(cx, node).inner()));
    registry.forward(&TYPE, |cx, node| Some(JustType(cx, node).inner()));
}
