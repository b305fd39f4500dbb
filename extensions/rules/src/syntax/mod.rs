//! New syntax. No parser is generated for a rule file: a marker matches its patterns among the
//! tokens, and hands the parser one of a few general productions.

mod java_first;
mod key;
mod marker;
mod matching;
mod position;
mod skimming;

pub(crate) use key::Key;
pub(crate) use marker::{recognise, register};

use ablej_host::syntax::{Builder, Link, Token};
use ablej_host::{Name, Node, Production, sort};

/// A use that is an expression. Its data is a `Key`, and its children are [`PART`]s.
pub static VALUE: Production = Production::new("rule", sort::EXPRESSION, &[sort::PART]).repeating();

/// A use that is a statement.
pub static STATEMENT: Production =
    Production::new("statement rule", sort::STATEMENT, &[sort::PART]).repeating();

/// A use that is a member.
pub static MEMBER: Production =
    Production::new("member rule", sort::DECLARATION, &[sort::PART]).repeating();

/// A use of a new operator, whose children are its operands.
pub(crate) static OPERATION: Production =
    Production::new("operator rule", sort::EXPRESSION, &[sort::EXPRESSION]).repeating();

/// What fills one hole. If that is a name, the part has the type of the variable.
pub static PART: Production = Production::new("hole", sort::PART, &[sort::ANY]);

/// Wraps what fills a hole.
pub fn part(tree: &mut Builder, filling: Node) -> Node {
    let span = tree.span(filling);
    tree.node(&PART, span.start, span.end, [filling])
}

/// A statement whose pattern ends in a statement.
pub fn around(
    tree: &mut Builder,
    start: u32,
    end: u32,
    key: Name,
    mut parts: Vec<Node>,
    last: Node,
) -> Node {
    parts.push(part(tree, last));
    tree.node_with(&STATEMENT, start, end, key.to_data(), parts)
}

/// A new operator and its right operand.
pub fn infix(key: Name, right: Node) -> Link {
    Link::infix(&OPERATION, Key(key).precedence(), right).with_data(key.to_data())
}

/// A new postfix operator.
pub fn postfix(key: Name, end: u32) -> Link {
    Link::postfix(&OPERATION, Key(key).precedence(), None, end).with_data(key.to_data())
}

pub(crate) fn is_literal(token: Token) -> bool {
    use Token::*;
    matches!(
        token,
        IntegerLiteral | FloatLiteral | CharacterLiteral | StringLiteral | True | False | Null
    )
}
