//! The reading and writing of variables, and the final fields of a class (JLS 4.12.4, 8.3.1.2,
//! 16.8, 16.9).

use super::assignment::Assignments;
use super::bits::State;
use super::{Code, is_static_member, running};
use crate::{Class, Cx, Flags, Head, Kind, Node, Symbol, ast, diagnostics};

pub(super) fn check(cx: &Cx, class: Class, declaration: Node, members: &[Code]) {
    let initializers = |is_static| {
        members.iter().filter(move |member| {
            matches!(member.kind, Kind::Field | Kind::Initializer)
                && is_static_member(cx, class, member.node) == is_static
        })
    };
    let of_kind = |kind| members.iter().filter(move |member| member.kind == kind);
    let mut walk = Assignments::new(cx, class);
    walk.initialize(initializers(true));
    walk.require_fields(None, "by the end of the static initializers");

    let mut walk = Assignments::new(cx, class);
    let is_record = cx.class_flags(class).has(Flags::RECORD);
    if is_record {
        ast::Class(cx, declaration)
            .components()
            .for_each(|component| _ = walk.declare(ast::Parameter(cx, component).identifier()));
    }
    walk.initialize(initializers(false));
    if of_kind(Kind::Constructor).next().is_none() && !has_added_constructor(cx, class) {
        let is_anonymous = cx.kind(declaration) == Kind::New;
        walk.require_fields(
            None,
            if is_anonymous {
                "by the initializers"
            } else {
                "by the initializers, and there is no constructor"
            },
        );
    }
    let initialized = walk.state.clone();
    for constructor in of_kind(Kind::Constructor).filter(|member| member.is_sound) {
        if walk.is_needed_by(constructor) {
            walk.state = initialized.clone();
            walk.constructor(constructor.node);
        }
    }

    let mut walk = Assignments::new(cx, class);
    for method in
        of_kind(Kind::Method).filter(|member| member.is_sound && member.needs.variables > 0)
    {
        walk.state = State::default();
        walk.child(ast::Method(cx, method.node).body());
        walk.exits.clear();
    }
}

/// Whether a hook gave the class a constructor, which is taken to assign its final fields.
fn has_added_constructor(cx: &Cx, class: Class) -> bool {
    cx.symbols().members(class).has_added_constructor
}

impl Assignments<'_> {
    fn is_needed_by(&self, member: &Code) -> bool {
        self.fields > 0 || member.needs.variables > 0
    }

    /// Starts to follow the blank final fields among `members`, and walks their initializers in
    /// order.
    fn initialize<'a>(&mut self, members: impl Iterator<Item = &'a Code> + Clone) {
        let cx = self.cx;
        let declarators = |field| {
            ast::Field(cx, field).declarators().map(|declarator| ast::Declarator(cx, declarator))
        };
        let is_final = |member: &&Code| {
            member.is_sound && member.kind == Kind::Field && cx.flags(member.node).has(Flags::FINAL)
        };

        for declarator in members
            .clone()
            .filter(is_final)
            .flat_map(|field| declarators(field.node))
            .filter(|declarator| declarator.value().is_none() || cx.is_deferred(declarator.1))
        {
            self.declare(declarator.identifier());
        }

        self.fields = self.variables.len();
        for code @ &Code { node: member, kind, is_sound, .. } in members {
            match kind {
                // Nobody knows what it would have assigned.
                _ if !is_sound
                    && cx.descendants(member).any(|part| cx.kind(part) == Kind::Assign) =>
                {
                    self.state = State::default()
                }
                _ if !is_sound || !self.is_needed_by(code) => {}
                Kind::Initializer => self.child(ast::Initializer(cx, member).body()),
                // A deferred initializer runs when the other fields have their values.
                _ if cx.is_deferred(member) => {
                    let state = std::mem::take(&mut self.state);
                    declarators(member).for_each(|declarator| self.child(declarator.value()));
                    self.state = state;
                }
                _ => declarators(member).for_each(|declarator| self.child(declarator.value())),
            }
        }
    }

    fn constructor(&mut self, node: Node) {
        let cx = self.cx;
        let constructor = ast::Constructor(self.cx, node);
        if cx
            .constructor_call_in(node)
            .is_some_and(|call| !ast::ConstructorCall(cx, call).is_super())
        {
            for index in 0..self.fields {
                self.state.may_be_unassigned.set(index, false);
                self.state.may_be_assigned.set(index, true);
            }
        }

        // A compact constructor's fields are assigned after its body, and never in it.
        self.frozen = if constructor.is_compact() { self.fields } else { 0 };
        self.child(constructor.body());
        for exit in std::mem::take(&mut self.exits) {
            self.state.join(&exit.state);
        }
        if !constructor.is_compact() {
            self.require_fields(Some(node), "by the end of this constructor");
        }
    }

    fn require_fields(&mut self, constructor: Option<Node>, when: &str) {
        for index in (0..self.fields).filter(|&index| self.state.may_be_unassigned.has(index)) {
            let field = self.variables[index];
            let report = self.cx.report(
                Head(constructor.unwrap_or(field)),
                diagnostics::final_field_unassigned(self.cx.name(field), when),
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
            // A record's component declares a field and a parameter.
            Symbol::Local { identifier, .. } => {
                self.variables.get_index_of(&identifier).filter(|&index| index >= self.fields)
            }
            Symbol::Field(field) if field.class == self.class && self.fields > 0 => {
                self.variables.get_index_of(
                    &self.cx.identifier(self.cx.symbols().field_data(field).declared.node()?)?,
                )
            }
            _ => None,
        }
    }

    pub(super) fn read(&mut self, name: Node) {
        let lacks_value =
            |&index: &usize| self.state.may_be_unassigned.has(index) || self.withheld.has(index);
        if let Some(index) = self.index(name).filter(lacks_value) {
            self.cx
                .report(name, diagnostics::unassigned_variable(self.cx.name(name)))
                .label(self.variables[index], "declared here");
            self.withheld.set(index, false);
            self.state.may_be_unassigned.set(index, false);
        }
    }

    pub(super) fn read_through_this(&mut self, field: Node) {
        if self.cx.level >= 7 {
            self.read(field);
        } else if self.index(field).is_some_and(|index| self.state.may_be_unassigned.has(index)) {
            self.cx.report(Head(field), diagnostics::unassigned_through_this(self.cx.name(field)));
        }
    }

    /// Whether the node is a simple name or `this.name`.
    pub(super) fn is_own_name(&self, node: Node) -> bool {
        let cx = self.cx;
        let is_plain_this =
            |target| cx.kind(target) == Kind::This && ast::This(cx, target).class().is_none();
        cx.kind(node) == Kind::Name
            || (cx.kind(node) == Kind::Select
                && is_plain_this(cx.bare(ast::Select(cx, node).target())))
    }

    /// That is an error for a final variable. Any other is then not effectively final.
    pub(super) fn note_second_write(&self, target: Node, reason: &str) {
        match self.cx.symbol(target) {
            Symbol::Local { identifier, is_final: false, .. } => {
                self.cx.results.reassigned.set(self.cx, identifier, ())
            }
            _ => {
                _ = self
                    .cx
                    .report(Head(target), diagnostics::final_assigned(self.cx.name(target), reason))
            }
        }
    }

    pub(super) fn write(&mut self, target: Node) {
        let cx = self.cx;
        let (is_single, may_be_blank) = match cx.symbol(target) {
            Symbol::Local { identifier, declaration, is_final } => {
                let is_blank = cx.kind(declaration) != Kind::Declarator
                    || ast::Declarator(cx, declaration).value().is_none();
                (is_final || cx.results.captured.get(identifier).is_some(), is_blank || !is_final)
            }
            Symbol::Field(field) => {
                // Only `this.x` counts as the simple name, and `(this).x` does not.
                let is_through_this = || {
                    self.is_own_name(target)
                        && cx.kind(ast::Select(cx, target).target()) != Kind::Parenthesized
                };
                let flags = cx.field_flags(field);
                (
                    flags.has(Flags::FINAL),
                    cx.kind(target) == Kind::Name
                        || (!flags.has(Flags::STATIC) && is_through_this()),
                )
            }
            _ => return,
        };

        let index = self.index(target);
        match index.filter(|&index| may_be_blank && index >= self.frozen) {
            _ if !is_single => {}
            None => self.note_second_write(target, "so it cannot be assigned"),
            Some(index) => {
                if self.state.may_be_assigned.has(index) {
                    self.note_second_write(target, "and may already have a value");
                } else if self.state.may_be_unassigned.has(index) {
                    self.first_writes.push((index, target));
                }
                self.state.may_be_assigned.set(index, true);
            }
        }

        index.into_iter().for_each(|index| self.state.may_be_unassigned.set(index, false));
    }

    /// The locals that a class's body uses must have their values before it (JLS 8.1.3).
    pub(super) fn capture(&mut self, node: Node, sees_fields: bool) {
        let cx = self.cx;
        match cx.kind(node) {
            _ if self.variables.is_empty() => {}
            Kind::Name if sees_fields || matches!(cx.symbol(node), Symbol::Local { .. }) => {
                self.read(node)
            }
            // Assigning it is an error of its own.
            Kind::Assign if cx.kind(cx.bare(ast::Assign(cx, node).target())) == Kind::Name => {
                self.capture(cx.effective(ast::Assign(cx, node).value()), sees_fields)
            }
            kind => {
                let sees_fields = sees_fields && !matches!(kind, Kind::Method | Kind::Class);
                running(cx, node).for_each(|child| self.capture(child, sees_fields));
            }
        }
    }
}
