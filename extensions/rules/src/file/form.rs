//! Tells which kind of syntax a pattern is.

use super::{Binds, Element, HoleKind, Rule, RuleKind, Word};
use crate::diagnostics;
use ablej_host::syntax::Token;
use ablej_host::{Message, Name, Operator};

/// How a rule's uses are found. A rule may be found in two ways: `not $x` is new syntax, but
/// `not (a)` parses as a call.
#[derive(Default)]
pub(crate) struct Form {
    /// New syntax that starts with a word or a symbol.
    pub phrase: Option<Vec<Element>>,
    /// The words of a new operator. A postfix one has one operand.
    pub operator: Option<Vec<Word>>,
    /// Java's own syntax.
    pub shape: Option<Shape>,
    /// The holes and groups of the pattern, without its words.
    pub operands: Vec<Element>,
    pub binds: Option<Binds>,
}

/// Java's own syntax, to which a rule gives a meaning where Java has none.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Shape {
    Unary(Operator),
    Binary(Operator),
    /// `$list[$i]`
    Index,
    /// `$list[$i] = $v`
    AssignIndex,
    /// `days`, `$n.days` or `Duration.DAY`.
    Field(Receiver, Name),
    /// `trace($x)`, `$s.shout()` or `Math.twice($x)`.
    Call(Receiver, Name),
}

/// What stands before the dot.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Receiver {
    Nothing,
    Hole,
    /// A class, by its simple name.
    Class(Name),
}

impl Form {
    pub(super) fn of(
        elements: Vec<Element>,
        rule: &Rule,
        binds: Option<Binds>,
    ) -> Result<Form, Message> {
        let operands = elements.iter().filter(|element| element.word().is_none()).cloned();
        let mut form = Form { operands: operands.collect(), binds, ..Form::default() };
        let is_value = |hole: usize| rule.holes[hole].kind == HoleKind::Expression;
        let has_only_values = (0..rule.holes.len()).all(is_value);

        // Where Java sees an expression statement, a statement's rule takes the expression's place.
        let expression = match (rule.kind, elements.split_last()) {
            (RuleKind::Value | RuleKind::Void, Some((last, _))) if is(last, ";") => {
                let why =
                    "only the pattern of a `statement`, a `loop` or a `member` spells its `;`";
                return Err(diagnostics::not_allowed(why));
            }
            (RuleKind::Value | RuleKind::Void, _) => &elements[..],
            (RuleKind::Statement | RuleKind::Loop, Some((last, rest))) if is(last, ";") => rest,
            _ => &[],
        };
        let has_statements = rule.holes.iter().any(|hole| hole.kind.is_statement());
        form.shape = shape(expression).filter(|shape| match shape {
            Shape::Call(..) => !has_statements,
            Shape::AssignIndex => has_only_values,
            _ => has_only_values && !rule.kind.is_statement(),
        });

        match &elements[..] {
            _ if form.shape.is_some() && has_only_values => {}
            [Element::Word(first), rest @ ..] => {
                if form.shape.is_none() && is_call_with_literals(expression) {
                    return Err(diagnostics::pattern_is_java());
                }
                if let (Some(name), [_, Element::Hole(only)]) = (first.name(), expression)
                    && is_value(*only)
                    && rest.len() <= 2
                {
                    form.shape = Some(Shape::Call(Receiver::Nothing, name));
                }
                form.phrase = Some(elements);
            }
            _ if form.shape.is_some() => {}
            [Element::Hole(_), rest @ ..] if has_only_values && rule.kind == RuleKind::Value => {
                form.operator = Some(operator(rest, binds)?);
            }
            _ => return Err(diagnostics::unsupported_pattern()),
        }
        Ok(form)
    }

    /// The hole that each operand of a use fills, given how often each group stands.
    pub fn holes(&self, counts: &[usize]) -> Vec<usize> {
        let mut counts = counts.iter().copied();
        let mut holes = Vec::new();
        for operand in &self.operands {
            let count = if let Element::Group(_) = operand { counts.next() } else { Some(1) };
            (0..count.unwrap_or(0)).for_each(|_| holes.extend(operand.holes()));
        }
        holes
    }

    /// The same for Java's own syntax, which has at most one group, if it takes so many operands.
    pub fn holes_for(&self, operands: usize) -> Option<Vec<usize>> {
        let singles = self.operands.iter().filter(|operand| matches!(operand, Element::Hole(_)));
        let repeated = operands.checked_sub(singles.count())?;
        let count = match self.operands.iter().find(|operand| matches!(operand, Element::Group(_)))
        {
            Some(Element::Group(group)) if repeated == 0 && !group.is_optional => return None,
            Some(group) => repeated / group.holes().count(),
            None => 0,
        };
        Some(self.holes(&[count])).filter(|holes| holes.len() == operands)
    }
}

fn is(element: &Element, text: &str) -> bool {
    element.word().is_some_and(|word| word.text == text)
}

/// The words of a new operator, from what follows its left operand.
fn operator(rest: &[Element], binds: Option<Binds>) -> Result<Vec<Word>, Message> {
    let words: Vec<Word> = rest.iter().map_while(Element::word).copied().collect();
    let has_brackets = words.iter().any(|word| "()[]{},;".contains(word.text));
    match (&words[..], &rest[words.len()..]) {
        ([Word { token: Token::Compound(_) | Token::PlusPlus | Token::MinusMinus, .. }], [])
        | ([Word { token: Token::Compound(_) | Token::Assign, .. }], [Element::Hole(_)]) => {
            let why = "an assignment follows from its operator's rule, and has none of its own";
            Err(diagnostics::not_allowed(why))
        }
        ([_, ..], [] | [Element::Hole(_)]) if !has_brackets => {
            binds.map(|_| words).ok_or_else(diagnostics::operator_without_binds)
        }
        _ => Err(diagnostics::unsupported_pattern()),
    }
}

fn shape(elements: &[Element]) -> Option<Shape> {
    use Element::Hole;
    match elements {
        [Element::Word(sign), Hole(_)] => Some(Shape::Unary(match sign.token {
            Token::Plus => Operator::Plus,
            Token::Minus => Operator::Negate,
            Token::Tilde => Operator::Complement,
            Token::Bang => Operator::Not,
            _ => return None,
        })),
        [Hole(_), Element::Word(symbol), Hole(_)] if !symbol.is_alphabetic() => {
            Operator::binary(symbol.text).filter(|it| it.precedence() > 0).map(Shape::Binary)
        }
        [Hole(_), open, Hole(_), close] if is(open, "[") && is(close, "]") => Some(Shape::Index),
        [index @ .., assign, Hole(_)] if is(assign, "=") => {
            (shape(index)? == Shape::Index).then_some(Shape::AssignIndex)
        }
        _ => match member(elements)? {
            (receiver, name, []) => Some(Shape::Field(receiver, name)),
            (receiver, name, [open, arguments @ .., close]) if is(open, "(") && is(close, ")") => {
                are_holes(arguments).then_some(Shape::Call(receiver, name))
            }
            _ => None,
        },
    }
}

/// The receiver and the name that a pattern starts with, and the rest of it.
fn member(elements: &[Element]) -> Option<(Receiver, Name, &[Element])> {
    let (mut receiver, mut rest) = match elements {
        [Element::Hole(_), dot, rest @ ..] if is(dot, ".") => (Receiver::Hole, rest),
        _ => (Receiver::Nothing, elements),
    };
    loop {
        let name = rest.first()?.word()?.name()?;
        match &rest[1..] {
            [dot, more @ ..] if is(dot, ".") && receiver != Receiver::Hole => {
                receiver = Receiver::Class(name);
                rest = more;
            }
            after => return Some((receiver, name, after)),
        }
    }
}

/// Whether these are holes with commas between them, of which at most one group repeats.
fn are_holes(arguments: &[Element]) -> bool {
    let is_list = |group: &super::Group| match &group.elements[..] {
        all if group.has_commas => are_holes(all),
        [comma, holes @ ..] | [holes @ .., comma] if is(comma, ",") => are_holes(holes),
        _ => false,
    };
    let groups = arguments.iter().filter(|element| matches!(element, Element::Group(_)));
    let is_argument = |element: &Element| match element {
        Element::Word(word) => word.text == ",",
        Element::Hole(_) => true,
        Element::Group(group) => is_list(group),
    };
    let are_adjacent = |pair: &[Element]| matches!(pair, [Element::Hole(_), Element::Hole(_)]);
    groups.count() <= 1
        && arguments.iter().all(is_argument)
        && !arguments.windows(2).any(are_adjacent)
}

/// Whether it is a call such as `round($x, 2)`, which Java would always parse first.
fn is_call_with_literals(elements: &[Element]) -> bool {
    let Some((_, _, [open, arguments @ .., close])) = member(elements) else { return false };
    let is_single = |argument: &[Element]| match argument {
        [Element::Word(word)] => word.name().is_some() || crate::syntax::is_literal(word.token),
        other => matches!(other, [Element::Hole(_)]),
    };
    let has_word = arguments.iter().any(|element| element.word().is_some() && !is(element, ","));
    is(open, "(") && is(close, ")") && has_word && arguments.split(|it| is(it, ",")).all(is_single)
}
