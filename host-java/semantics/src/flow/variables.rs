//! The reading and writing of variables, and the final fields of a class (JLS 4.12.4, 8.3.1.2,
//! 16.8, 16.9).

use super::assignment::Assignments;
use super::state::State;
use super::{Code, is_static_member, running};
use crate::typing::constants::initializer;
use crate::{Class, Cx, Flags, Head, Kind, Node, Symbol, ast, diagnostics};

/// Checks definite assignment in all the members of a class.
pub(super) fn check(cx: &Cx, class: Class, declaration: Node, members: &[Code]) {
    let mut walk = Assignments::new(cx, class);
    walk.initialize(initializers(cx, class, members, true));
    walk.require_fields(None, "by the end of the static initializers");

    check_construction(cx, class, declaration, members);

    // A method sees all fields assigned, so only its own variables are followed.
    let mut walk = Assignments::new(cx, class);
    for method in members.iter().filter(|member| member.kind == Kind::Method) {
        if method.is_sound && method.needs.variables > 0 {
            walk.state = State::default();
            walk.child(ast::Method(cx, method.node).body());
            walk.exits.clear();
        }
    }
}

/// The static fields and initializers, or else those of an instance.
fn initializers<'a>(
    cx: &'a Cx,
    class: Class,
    members: &'a [Code],
    is_static: bool,
) -> impl Iterator<Item = &'a Code> + Clone {
    members.iter().filter(move |member| {
        matches!(member.kind, Kind::Field | Kind::Initializer)
            && is_static_member(cx, class, member.node) == is_static
    })
}

/// The instance initializers, followed by any one constructor, assign each blank final field once
/// (JLS 16.9).
fn check_construction(cx: &Cx, class: Class, declaration: Node, members: &[Code]) {
    let mut walk = Assignments::new(cx, class);
    if cx.class_flags(class).has(Flags::RECORD) {
        for component in ast::Class(cx, declaration).components() {
            walk.declare(ast::Parameter(cx, component).identifier());
        }
    }
    walk.initialize(initializers(cx, class, members, false));

    // A constructor that a hook added is taken to assign the final fields.
    let constructors = || members.iter().filter(|member| member.kind == Kind::Constructor);
    if constructors().next().is_none() && !cx.symbols().members(class).has_added_constructor {
        let when = match cx.kind(declaration) {
            Kind::New => "by the initializers",
            _ => "by the initializers, and there is no constructor",
        };
        walk.require_fields(None, when);
    }

    let initialized = walk.state.clone();
    for constructor in constructors() {
        if constructor.is_sound && walk.is_needed_by(constructor) {
            walk.state = initialized.clone();
            walk.constructor(constructor.node);
        }
    }
}

impl Assignments<'_> {
    /// Whether walking the member could find an error or assign a field that is followed.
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
        let is_final =
            |member: &&Code| member.kind == Kind::Field && cx.flags(member.node).has(Flags::FINAL);

        for field in members.clone().filter(is_final) {
            for declarator in declarators(field.node) {
                if declarator.value().is_none() || cx.is_deferred(declarator.1) {
                    // A field with errors may be assigned, but need not be.
                    let index = self.declare(declarator.identifier());
                    self.state.may_be_unassigned.set(index, field.is_sound);
                }
            }
        }
        self.fields = self.variables.len();
        for code @ &Code { node: member, kind, is_sound, .. } in members {
            match kind {
                // This member has errors, so reset the assignment state to avoid follow-on errors.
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

    /// Walks a constructor from the state that the initializers left.
    fn constructor(&mut self, node: Node) {
        let cx = self.cx;
        let constructor = ast::Constructor(self.cx, node);

        // After `this(...)` the other constructor has assigned every field.
        let call = cx.constructor_call_in(node);
        if call.is_some_and(|call| !ast::ConstructorCall(cx, call).is_super()) {
            for index in 0..self.fields {
                self.state.may_be_unassigned.set(index, false);
                self.state.may_be_assigned.set(index, true);
            }
        }

        // A compact constructor's fields are assigned after its body, and never in it.
        self.frozen = if constructor.is_compact() { self.fields } else { 0 };
        self.child(constructor.body());

        // The exits that are left are the `return` statements.
        for exit in std::mem::take(&mut self.exits) {
            self.state.join(&exit.state);
        }
        if !constructor.is_compact() {
            self.require_fields(Some(node), "by the end of this constructor");
        }
    }

    /// Reports the blank final fields that may lack a value by now, at the constructor if there is
    /// one.
    fn require_fields(&mut self, constructor: Option<Node>, when: &str) {
        for index in (0..self.fields).filter(|&index| self.state.may_be_unassigned.has(index)) {
            let field = self.variables[index];
            let message = diagnostics::final_field_unassigned(self.cx.name(field), when);
            let report = self.cx.report(Head(constructor.unwrap_or(field)), message);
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
            // A record's component declares both a field and a compact constructor's parameter.
            // Only the field is followed.
            Symbol::Local { identifier, .. } => {
                self.variables.get_index_of(&identifier).filter(|&index| index >= self.fields)
            }
            Symbol::Field(field) if field.class == self.class && self.fields > 0 => {
                let declarator = self.cx.symbols().field_node(field)?;
                self.variables.get_index_of(&self.cx.identifier(declarator)?)
            }
            _ => None,
        }
    }

    /// Reports the use of a variable that may have no value. It counts as assigned afterwards, so
    /// that it gets one error.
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

    /// `this.x` counts as a use of `x` from Java 7. Before that it gets a warning.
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

    /// Notes an assignment to a variable that may have a value. That is an error if the variable is
    /// final, and otherwise keeps it from being effectively final.
    pub(super) fn note_second_write(&self, target: Node, reason: &str) {
        match self.cx.symbol(target) {
            Symbol::Local { identifier, is_final: false, .. } => {
                self.cx.results.reassigned.set(self.cx, identifier, ())
            }
            _ => {
                let message = diagnostics::final_assigned(self.cx.name(target), reason);
                self.cx.report(Head(target), message);
            }
        }
    }

    /// Notes an assignment. A variable that may be assigned only once must be blank, within reach,
    /// and definitely unassigned.
    pub(super) fn write(&mut self, target: Node) {
        let cx = self.cx;
        let (is_assigned_once, may_be_blank) = match cx.symbol(target) {
            Symbol::Local { identifier, declaration, is_final } => {
                let is_blank = initializer(cx, declaration).is_none();
                (is_final || cx.results.captured.get(identifier).is_some(), is_blank || !is_final)
            }
            Symbol::Field(field) => {
                // `this.x` counts as the simple name. javac takes `(this).x` too, which Java 1.4's
                // compilers did not.
                let is_bracketed =
                    || cx.kind(ast::Select(cx, target).target()) == Kind::Parenthesized;
                let is_through_this =
                    || self.is_own_name(target) && (cx.level >= 5 || !is_bracketed());
                let flags = cx.field_flags(field);
                let is_named_simply = cx.kind(target) == Kind::Name
                    || (!flags.has(Flags::STATIC) && is_through_this());
                (flags.has(Flags::FINAL), is_named_simply)
            }
            _ => return,
        };

        let index = self.index(target);
        match index.filter(|&index| may_be_blank && index >= self.frozen) {
            _ if !is_assigned_once => {}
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

        if let Some(index) = index {
            self.state.may_be_unassigned.set(index, false);
        }
    }

    /// Walks a local or anonymous class, whose code may use only locals that have their values
    /// before it (JLS 8.1.3). With `sees_fields`, the same holds for the outer class's blank final
    /// fields.
    pub(super) fn capture(&mut self, node: Node, sees_fields: bool) {
        let cx = self.cx;
        match cx.kind(node) {
            _ if self.variables.is_empty() => {}
            Kind::Name if sees_fields || matches!(cx.symbol(node), Symbol::Local { .. }) => {
                self.read(node)
            }
            // The target is no read. Assigning a captured variable has an error of its own.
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
