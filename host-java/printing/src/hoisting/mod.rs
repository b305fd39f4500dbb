//! Prints a [`Kind::Sequence`], "these statements, then this value", which Java has no syntax for.
//!
//! [`planning`] gives each sequence the first of these forms that serves its level and its place:
//!
//! | Form | Where | `{ T t = f(); yield t.g(); }` becomes |
//! |---|---|---|
//! | Hoisted | Nothing in its statement runs before it | `T t = f(); use(t.g());` |
//! | Inlined | It only declares variables, which its value reads first | `T t; if (c && (t = f()).g())` |
//! | A `switch` | From level 14 | `switch (0) { default -> { T t = f(); yield t.g(); } }` |
//! | Hoisted | What runs before it can be kept in variables | `int a = h(); T t = f(); use(a, t.g());` |
//! | [Moved](moving) | Anywhere else, as in an enum constant's arguments | A static method, or one of an anonymous class |
//!
//! All forms but the hoisted ones are replacements, which give the sequence a statement of its own
//! or do away with it. So [`writing`] only ever hoists.

mod moving;
mod operands;
mod planning;
mod sequences;
mod writing;

use crate::{Cx, Kind, Name, Node, Type};
use operands::Updates;
use rustc_hash::{FxHashMap, FxHashSet};

/// Where the printer must depart from the order of the text. Its keys are nodes that are printed.
#[derive(Default)]
pub struct Plan {
    /// The expressions, and the parts of statements, that hold a sequence which is hoisted.
    carriers: FxHashSet<Node>,
    /// The statements and fields that get statements before them, and the constructors' bodies that
    /// get variables.
    homes: FxHashMap<Node, Home>,
    /// The variables of inlined sequences, by the statement, field's declarator, constructor's body
    /// or hoisted sequence that declares them.
    variables: FxHashMap<Node, Vec<Variable>>,
    /// The loops whose condition or step is written after the body. Each has the label that its
    /// `continue` statements now leave, if there are any.
    turned_loops: FxHashMap<Node, Option<Name>>,
    /// The variables that a constructor's body needs with their values, for the arguments of its
    /// `this(...)` or `super(...)`.
    held_arguments: FxHashMap<Node, Vec<(Variable, Node)>>,
    updates: Updates,
}

/// For some `this(...)` and `super(...)`, the variables that its arguments read, with their values.
pub(crate) type HeldArguments = FxHashMap<Node, Vec<(Variable, Node)>>;

/// What stands around a node that needs room.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Home {
    /// More statements or members fit beside it.
    Among,
    /// Only one statement fits, so it needs braces.
    Alone,
    /// It is the body of this constructor, whose `this(...)` or `super(...)` needs variables.
    Constructor(Node),
}

/// A variable that is declared apart from its assignment.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Variable {
    pub ty: Type,
    pub name: Name,
}

/// How the file's sequences are printed; none if it has none. This reports what cannot be printed,
/// and must follow all other changes to the translation.
pub(crate) fn plan(cx: &Cx, held: HeldArguments) -> Option<Plan> {
    let sequences = cx.nodes_of(Kind::Sequence.production());
    (!sequences.is_empty() || !held.is_empty()).then(|| planning::plan(cx, &sequences, held))
}
