//! What an extension needs in order to print code in another place than where it is written.

use crate::{Cx, Kind, Node, Symbol, ast};

/// The data of a hole whose filling is [flattened](Cx::flattened).
pub const FLATTENED: u32 = 1;

impl Cx {
    /// A node that prints `node` on the current line, whatever line it is written on. Printing the
    /// node itself would move on to its line, and so flatten all earlier code that is still to
    /// come.
    pub fn flattened(&self, node: Node) -> Node {
        self.grow_one(node, Kind::Hole.production(), FLATTENED, [Some(node)])
    }

    /// Prints `members`, which a [template](crate::Template::members) made, in the body of a class
    /// declaration. For a [finisher](crate::Registry::finish). Code that they take from a record's
    /// header keeps its lines, unless it is [flattened](Self::flattened).
    pub fn print_members(&self, class: Node, members: Node) {
        self.generated.members.borrow_mut().push((ast::Class(self, class).body(), members));
    }

    /// Whether evaluating the expression has no effect, and gives the same value at any time while
    /// `code` runs. It then needs no variable, however often and late it is evaluated.
    pub fn is_stable_in(&self, expression: Node, code: Node) -> bool {
        let bare = self.bare(expression);
        match (self.kind(bare), self.symbol(bare)) {
            (Kind::Literal | Kind::This | Kind::Super | Kind::ClassLiteral, _) => true,
            (_, Symbol::Type) => true,
            (Kind::Name, Symbol::Local { is_final, .. }) => {
                is_final || !self.may_assign(self.origin(code), bare)
            }
            _ => self.constant(bare).is_some(),
        }
    }

    /// Whether the user's code may assign the variable that `name` denotes. An extension's
    /// construct may assign any variable that it is given, unless it only stands for that.
    fn may_assign(&self, code: Node, name: Node) -> bool {
        let is_it = |operand: Node| {
            let operand = self.unparenthesized(operand);
            self.kind(operand) == Kind::Name && self.name(operand) == self.name(name)
        };
        let arrangers = &self.program.language.hooks.calls.arrangers;
        let is_argument = |node| {
            arrangers.iter().any(|it| it.production == self.evaluator.production_number(node))
        };
        self.descendants(code).any(|node| match self.kind(node) {
            Kind::Extension => {
                !is_argument(node) && self.children(node).any(|child| child != name && is_it(child))
            }
            kind => kind.is_update() && is_it(ast::Update(self, node).target()),
        })
    }
}
