//! What must still run of an expression whose value is not needed.

use crate::java::effects::{Effect, depends_on_place, may_be_unboxed, own_effect};
use crate::java::initial_values;
use ablej_host::{Cx, Kind, Node, Operator};
use rustc_hash::FxHashSet;

/// Expressions that can stand as statements and together have all the effects of `operand`, in
/// order, but for those of the `dead` assignments. There are none such for `a[i]` or `c ? f() : 0`.
pub fn of(cx: &Cx, operand: Node, dead: &FxHashSet<Node>) -> Option<Vec<Node>> {
    let mut remains = Remains { cx, dead, statements: Vec::new() };
    remains.operand(operand)?;
    Some(remains.statements)
}

struct Remains<'a> {
    cx: &'a Cx,
    dead: &'a FxHashSet<Node>,
    statements: Vec<Node>,
}

impl Remains<'_> {
    fn operand(&mut self, operand: Node) -> Option<()> {
        let cx = self.cx;
        let before = self.statements.len();
        if may_be_unboxed(cx, operand) {
            return None;
        }

        self.java(cx.effective(operand))?;
        // An extension's construct may be printed as something other than its forward, so it is not
        // taken apart.
        let mut forwards =
            std::iter::successors(Some(cx.converted(operand)), |&node| cx.forward(node));
        (self.statements.len() == before || forwards.all(|node| cx.kind(node) != Kind::Extension))
            .then_some(())
    }

    fn java(&mut self, node: Node) -> Option<()> {
        let cx = self.cx;
        let before = self.statements.len();
        let is_observable = own_effect(cx, node) == Effect::Observable;
        match cx.kind(node) {
            kind if kind.is_update() && (is_observable || !self.dead.contains(&node)) => {
                self.statements.push(node)
            }
            Kind::Call | Kind::New if depends_on_place(cx, node) => return None,
            Kind::Call | Kind::New if is_observable => self.statements.push(node),
            _ if is_observable => return None,
            Kind::Lambda => {}
            Kind::SwitchExpression => return None,
            Kind::Sequence => return self.sequence(node),
            kind => {
                let is_conditional = kind == Kind::Conditional
                    || (kind == Kind::Binary
                        && matches!(cx.operator(node), Operator::AndAlso | Operator::OrElse));
                let mut unconditional = before;
                for (index, operand) in cx.children(node).enumerate() {
                    self.operand(operand)?;
                    if index == 0 || !is_conditional {
                        unconditional = self.statements.len();
                    }
                }
                return (self.statements.len() == unconditional).then_some(());
            }
        }

        Some(())
    }

    /// A sequence can go only as a whole, and only if it is nothing but harmless declarations and a
    /// harmless value.
    fn sequence(&mut self, node: Node) -> Option<()> {
        let cx = self.cx;
        let before = self.statements.len();
        for part in cx.children(node) {
            match cx.kind(cx.effective(part)) {
                Kind::Local => initial_values(cx, cx.effective(part))
                    .try_for_each(|(_, value)| self.operand(value))?,
                _ if cx.production(cx.effective(part)).sort == ablej_host::sort::EXPRESSION => {
                    self.operand(part)?
                }
                _ => return None,
            }
        }

        (self.statements.len() == before).then_some(())
    }
}
