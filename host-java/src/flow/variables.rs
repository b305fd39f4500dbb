//! The reading and writing of variables, and the final fields of a class (JLS 4.5.4, 8.3.1.2, 16.7, 16.8).

use super::assignment::Assignments;
use super::bits::State;
use crate::report::Head;
use crate::{Class, Cx, Flags, Kind, Node, Symbol};

impl Cx {
    pub(super) fn check_assignments(&self, class: Class, declaration: Node, members: &[(Node, bool)]) {
        let initializers = |is_static| {
            let runs = move |member| {
                matches!(self.kind(member), Kind::Field | Kind::Initializer)
                    && self.is_static_member(class, member) == is_static
            };
            members.iter().copied().filter(move |&(member, _)| runs(member))
        };
        let of_kind = |kind| members.iter().copied().filter(move |&(member, _)| self.kind(member) == kind);
        let mut walk = Assignments::for_initializers(self, class, initializers(true));
        walk.require_fields(None, "by the end of the static initializers");
        let mut walk = Assignments::for_initializers(self, class, initializers(false));
        if of_kind(Kind::Constructor).next().is_none() {
            walk.require_fields(
                None,
                if self.kind(declaration) == Kind::New {
                    "by the initializers"
                } else {
                    "by the initializers, and there is no constructor"
                },
            );
        }
        let initialized = walk.state.clone();
        for (constructor, _) in of_kind(Kind::Constructor).filter(|(_, is_sound)| *is_sound) {
            walk.state = initialized.clone();
            walk.constructor(constructor);
        }
        let mut walk = Assignments::new(self, class);
        for body in
            of_kind(Kind::Method).filter(|(_, is_sound)| *is_sound).filter_map(|(method, _)| self.running(method, 5))
        {
            walk.state = State::default();
            walk.statement(body);
            walk.exits.clear();
        }
    }
}

impl<'a> Assignments<'a> {
    /// Starts to follow the blank final fields among `members`, and walks their initializers in order.
    fn for_initializers(cx: &'a Cx, class: Class, members: impl Iterator<Item = (Node, bool)> + Clone) -> Self {
        let mut walk = Assignments::new(cx, class);
        let final_fields = members.clone().filter(|&(member, is_sound)| {
            is_sound && cx.kind(member) == Kind::Field && cx.flags(member).has(Flags::FINAL)
        });
        for declarator in final_fields
            .flat_map(|(field, _)| cx.children_from(field, 2))
            .filter(|&declarator| cx.child(declarator, 1).is_none())
        {
            walk.declare(cx.part(declarator, 0));
        }
        walk.fields = walk.variables.len();
        for (member, is_sound) in members {
            match cx.kind(member) {
                // Nobody knows what it would have assigned.
                _ if !is_sound && cx.descendants(member).any(|part| cx.kind(part) == Kind::Assign) => {
                    walk.state = State::default()
                }
                _ if !is_sound => {}
                Kind::Initializer => walk.statement(cx.effective(cx.part(member, 1))),
                _ => cx
                    .children_from(member, 2)
                    .filter_map(|declarator| cx.running(declarator, 1))
                    .for_each(|value| walk.expression(value)),
            }
        }
        walk
    }

    fn constructor(&mut self, node: Node) {
        let cx = self.cx;
        if cx.constructor_call_in(node).is_some_and(|call| cx.data(call) == 0) {
            for index in 0..self.fields {
                self.state.may_be_unassigned.set(index, false);
                self.state.may_be_assigned.set(index, true);
            }
        }
        self.statement(cx.effective(cx.part(node, 5)));
        for exit in std::mem::take(&mut self.exits) {
            self.state.join(&exit.state);
        }
        self.require_fields(Some(node), "by the end of this constructor");
    }

    fn require_fields(&mut self, constructor: Option<Node>, when: &str) {
        for index in (0..self.fields).filter(|&index| self.state.may_be_unassigned.has(index)) {
            let field = self.variables[index];
            let report = self.cx.error(
                Head(constructor.unwrap_or(field)),
                "final-unassigned",
                format!("the final field `{}` may not be assigned {when}", self.cx.name(field)),
            );
            if constructor.is_some() {
                report.label(field, "declared here");
            }
        }
    }

    /// Starts to follow a variable, and returns its number.
    pub(super) fn declare(&mut self, identifier: Node) -> usize {
        let (index, _) = self.variables.insert_full(identifier);
        self.state.may_be_unassigned.set(index, true);
        self.state.may_be_assigned.set(index, false);
        index
    }

    /// The number of the variable that a name denotes, if it is followed.
    fn index(&self, name: Node) -> Option<usize> {
        match self.cx.symbol(name) {
            Symbol::Local { identifier, .. } => self.variables.get_index_of(&identifier),
            Symbol::Field(field) if field.class == self.class && self.fields > 0 => {
                self.variables.get_index_of(&self.cx.identifier(self.cx.field_data(field).declared.node()?)?)
            }
            _ => None,
        }
    }

    pub(super) fn read(&mut self, name: Node) {
        if let Some(index) = self.index(name).filter(|&index| self.state.may_be_unassigned.has(index)) {
            self.cx
                .error(name, "unassigned", format!("`{}` may not have a value yet", self.cx.name(name)))
                .label(self.variables[index], "declared here");
            self.state.may_be_unassigned.set(index, false);
        }
    }

    pub(super) fn read_through_this(&self, field: Node) {
        if self.index(field).is_some_and(|index| self.state.may_be_unassigned.has(index)) {
            let message = format!("`{}` may not have a value yet, which a newer javac refuses", self.cx.name(field));
            self.cx.warning(Head(field), "newer-java", message);
        }
    }

    /// Whether the node is a simple name or `this.name`.
    pub(super) fn is_own_name(&self, node: Node) -> bool {
        let cx = self.cx;
        let is_plain_this = |target| cx.kind(target) == Kind::This && cx.child(target, 0).is_none();
        cx.kind(node) == Kind::Name || (cx.kind(node) == Kind::Select && is_plain_this(cx.bare(cx.part(node, 0))))
    }

    pub(super) fn write(&mut self, target: Node) {
        let cx = self.cx;
        let is_final = match cx.symbol(target) {
            Symbol::Local { is_final, .. } => is_final,
            Symbol::Field(field) => cx.field_flags(field).has(Flags::FINAL),
            _ => return,
        };
        let is_static = matches!(cx.symbol(target), Symbol::Field(field) if cx.field_flags(field).has(Flags::STATIC));
        let index =
            self.index(target).filter(|_| cx.kind(target) == Kind::Name || (!is_static && self.is_own_name(target)));
        let is_blank =
            || !matches!(cx.symbol(target), Symbol::Local { declaration, .. } if cx.child(declaration, 1).is_some());
        let Some(index) = index.filter(|_| !is_final || is_blank()) else {
            if is_final {
                cx.error(
                    Head(target),
                    "final-assigned",
                    format!("`{}` is final, so it cannot be assigned", cx.name(target)),
                );
                self.index(target).into_iter().for_each(|index| self.state.may_be_unassigned.set(index, false));
            }
            return;
        };
        if is_final {
            if self.state.may_be_assigned.has(index) {
                cx.error(
                    Head(target),
                    "final-assigned",
                    format!("`{}` is final, and may already have a value", cx.name(target)),
                );
            } else if self.state.may_be_unassigned.has(index) {
                self.final_writes.push((index, target));
            }
            self.state.may_be_assigned.set(index, true);
        }
        self.state.may_be_unassigned.set(index, false);
    }

    /// The locals that a class's body uses must have their values before it (JLS 8.1.2).
    pub(super) fn capture(&mut self, node: Node, sees_fields: bool) {
        let cx = self.cx;
        match cx.kind(node) {
            _ if self.variables.is_empty() => {}
            Kind::Name if sees_fields || matches!(cx.symbol(node), Symbol::Local { .. }) => self.read(node),
            // Assigning it is an error of its own.
            Kind::Assign if cx.kind(cx.bare(cx.part(node, 0))) == Kind::Name => {
                self.capture(cx.effective(cx.part(node, 1)), sees_fields)
            }
            kind => {
                let sees_fields = sees_fields && !matches!(kind, Kind::Method | Kind::Class);
                cx.all_running(node).for_each(|child| self.capture(child, sees_fields));
            }
        }
    }
}
