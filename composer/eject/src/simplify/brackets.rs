//! Removes generated parentheses that neither the grammar nor a reader needs, and adds those
//! that a reader expects around an `&&` inside an `||`.

use crate::lines::Lines;
use crate::tree::{Part, Tree};
use ablej_host::{Kind, Operator};

/// How tightly an expression holds together.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Strength {
    /// An assignment, a `?:`, or anything else that takes in all that follows it.
    Loose,
    /// A binary operation of this precedence.
    Operation(u8),
    Prefix,
    Postfix,
    Primary,
}

impl Strength {
    fn of_operator(operator: Operator) -> Strength {
        Strength::Operation(operator.precedence())
    }

    fn of(expression: &Tree) -> Strength {
        use Kind::*;
        match expression.kind {
            Assign | CompoundAssign | Conditional | Lambda | MethodReference | SwitchExpression => {
                Strength::Loose
            }
            Binary => expression.operator().map_or(Strength::Loose, Strength::of_operator),
            InstanceOf => Strength::of_operator(Operator::InstanceOf),
            Cast | Unary | PreIncrement => {
                let operand = expression.children().next_back();
                operand.map_or(Strength::Loose, Strength::of).min(Strength::Prefix)
            }
            PostIncrement | NewArray => Strength::Postfix,
            _ => Strength::Primary,
        }
    }
}

pub fn remove_needless(tree: &mut Tree, lines: &Lines) {
    tree.children_mut().for_each(|child| remove_needless(child, lines));

    // A chain that is spliced in adds parts as the loop runs.
    let mut position = 0;
    while position < tree.parts.len() {
        if let Part::Tree(child) = &mut tree.parts[position] {
            negate_comparison(child, lines);
        }
        remove_at(tree, position, lines);
        position += 1;
    }

    if tree.operator() == Some(Operator::OrElse) && !lines.is_written(tree) {
        tree.children_mut().for_each(bracket_conjunction);
    }
}

/// Puts parentheses around an `&&`, as the other operands of a generated `||` have them.
fn bracket_conjunction(operand: &mut Tree) {
    if operand.operator() != Some(Operator::AndAlso) {
        return;
    }

    let mut open = operand.first().beside("(");
    open.has_space_before = operand.first().has_space_before;
    let close = operand.last().beside(")");
    let parts = vec![Part::Word(open), Part::Tree(operand.take()), Part::Word(close)];
    *operand = Tree::new(Kind::Parenthesized, parts);
}

/// Makes `(a != b)` of `!(a == b)`, and the reverse. That holds for NaN too.
fn negate_comparison(negation: &mut Tree, lines: &Lines) {
    if negation.kind != Kind::Unary || !negation.parts[0].is("!") || lines.is_written(negation) {
        return;
    }

    let has_space_before = negation.first().has_space_before;
    let Some(operand) = negation.children_mut().find(|it| it.kind == Kind::Parenthesized) else {
        return;
    };
    let Some(comparison) = operand.children_mut().find(|it| it.kind == Kind::Binary) else {
        return;
    };
    let [_, Part::Word(operator), _] = &mut comparison.parts[..] else { return };

    *operator = match operator.text.as_str() {
        "==" => operator.beside("!="),
        "!=" => operator.beside("=="),
        _ => return,
    };
    *negation = operand.take();
    negation.first_mut().has_space_before = has_space_before;
}

/// Removes the parentheses that are the parent's part at `position`, if it has needless ones there.
fn remove_at(parent: &mut Tree, position: usize, lines: &Lines) {
    let Some(outer) = parent.parts[position].tree() else { return };
    let Some(inner) = outer.children().next().filter(|_| outer.kind == Kind::Parenthesized) else {
        return;
    };
    let joins = joins_chain(parent, position, inner);
    if !(joins || stands_alone(parent, position, inner)) || lines.is_written(outer) {
        return;
    }

    let has_space_before = outer.first().has_space_before;
    let Part::Tree(outer) = &mut parent.parts[position] else { return };
    let Some(mut inner) = outer.children_mut().next().map(Tree::take) else { return };
    inner.first_mut().has_space_before = has_space_before;
    let parts = if joins { inner.parts } else { vec![Part::Tree(inner)] };
    parent.parts.splice(position..=position, parts);
}

/// Whether an operation in parentheses can become a part of the chain around it.
fn joins_chain(parent: &Tree, position: usize, inner: &Tree) -> bool {
    let Some((outer, inner)) = parent.operator().zip(inner.operator()) else { return false };
    match outer {
        Operator::AndAlso | Operator::OrElse => inner == outer,
        _ if outer.precedence() >= Operator::Add.precedence() => {
            position == 0 && inner.precedence() == outer.precedence()
        }
        _ => false,
    }
}

/// Whether `inner` means the same and reads as well without parentheses.
fn stands_alone(parent: &Tree, position: usize, inner: &Tree) -> bool {
    use Kind::*;
    let strength = Strength::of(inner);
    match parent.kind {
        Select | Call | Index | New | MethodReference | ConstructorCall if position == 0 => {
            strength == Strength::Primary
        }
        Assign | CompoundAssign if position == 0 => false,
        PreIncrement | PostIncrement => strength == Strength::Primary,
        Cast if inner.kind == Cast => true,
        Unary | Cast => strength >= Strength::Postfix,
        InstanceOf => strength >= Strength::Prefix,
        Binary => parent.operator().is_some_and(|operator| strength >= plain_operand(operator)),
        Conditional => strength > Strength::Loose,
        // Without them the body could be a statement, and the lambda would fit more overloads.
        Lambda => !matches!(
            inner.kind,
            Call | New | Assign | CompoundAssign | PreIncrement | PostIncrement
        ),
        // javac takes `yield (a, b)` for a call.
        Yield => inner.first().text != "(" || !inner.mentions(","),
        Case => false,
        _ => true,
    }
}

/// The weakest operand that readers take in without parentheses. Few know the precedence of bitwise
/// operators and shifts, and many like `&&` bracketed inside `||`.
fn plain_operand(operator: Operator) -> Strength {
    use Operator::*;
    match operator {
        AndAlso | OrElse => Strength::of_operator(Equal),
        Equal | NotEqual | Less | Greater | LessEqual | GreaterEqual => Strength::of_operator(Add),
        Add | Subtract => Strength::of_operator(Multiply),
        _ => Strength::Prefix,
    }
}
