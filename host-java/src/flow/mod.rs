//! Reachability, checked exceptions and definite assignment, for the members of one class.
//!
//! Each walk applies [`Cx::effective`] to every child, so an extension's construct gets these rules from its forward.

mod assignment;
mod bits;
mod exceptions;
mod reachability;
mod variables;

use crate::report::Head;
use crate::{Class, Constant, Cx, Flags, Kind, Node, Type};

impl Cx {
    /// The effective child in `slot`.
    #[inline]
    fn running(&self, node: Node, slot: usize) -> Option<Node> {
        Some(self.effective(self.child(node, slot)?))
    }

    /// The effective children.
    #[inline]
    fn all_running(&self, node: Node) -> impl Iterator<Item = Node> {
        self.children(node).map(|child| self.effective(child))
    }

    /// The value of a condition that is a constant.
    fn truth(&self, condition: Node) -> Option<bool> {
        if let Constant::Boolean(value) = self.constant(condition)? { Some(value) } else { None }
    }

    pub(crate) fn check_flow(&self, class: Class, declaration: Node, is_troubled: &dyn Fn(Node) -> bool) {
        let mut members = self.declarations(self.body(declaration));
        members.retain(|&member| {
            matches!(self.kind(member), Kind::Field | Kind::Method | Kind::Constructor | Kind::Initializer)
        });
        let sound: Vec<bool> =
            members.iter().map(|&member| !is_troubled(member) && self.check_completion(member)).collect();
        let members: Vec<(Node, bool)> = members.into_iter().zip(sound).collect();
        self.check_exceptions(class, declaration, &members);
        self.check_assignments(class, declaration, &members);
    }

    /// Returns whether the member's reachability is free of errors.
    fn check_completion(&self, member: Node) -> bool {
        let before = self.reports.troubles.get();
        match self.kind(member) {
            Kind::Initializer
                if !self.check_reachability(self.part(member, 1)) && self.reports.troubles.get() == before =>
            {
                self.error(Head(member), "initializer-incomplete", "an initializer must be able to complete normally");
            }
            Kind::Method | Kind::Constructor if let Some(body) = self.child(member, 5) => {
                let result = self.result_type(body).unwrap_or(Type::VOID);
                if self.check_reachability(body) && result != Type::VOID && self.reports.troubles.get() == before {
                    let end = self.span(body).end;
                    let message = format!(
                        "`{}` can end here without returning a value of type `{}`",
                        self.name(member),
                        self.show(result)
                    );
                    self.error(crate::Span::new(end - 1, end), "missing-return", message)
                        .label(Head(member), "in this method");
                }
            }
            _ => {}
        }
        self.reports.troubles.get() == before
    }

    /// Whether the member's code runs when the class is initialised.
    fn is_static_member(&self, class: Class, member: Node) -> bool {
        self.is_interface(class) || self.flags(member).has(Flags::STATIC)
    }
}
