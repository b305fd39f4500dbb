//! Prints a sequence as a method, where nothing else has room for it: below level 14, in an
//! interface's field or the arguments of an enum constant, `this(...)` or `super(...)`, and after
//! an operand whose type has no name. That is a [static one](method) if it can be, and else the one
//! method of an anonymous class. From level 14 it serves only where javac crashes on a `switch`.
//!
//! The outer locals that it reads become parameters, so it cannot assign them.

mod instance;
mod method;
mod prologue;

use super::sequences;
use crate::diagnostics;
use crate::{Captured, Cx, Filling, Kind, Name, Node, Symbol, Template, Type, ast};
use indexmap::{IndexMap, IndexSet};
use instance::Bridges;
use rustc_hash::{FxBuildHasher, FxHashSet};

/// The class is serializable because it encloses the classes that the sequence declares, and those
/// may be.
static CALL: Template = Template::expression(
    "new java.io.Serializable() { $Type #block($parameters:parameters) $thrown:throws \
     { return $sequence; } }.#block($arguments:expressions)",
);
/// No method can return the type of `null`.
static AS_NULL: Template = Template::expression("$call == null ? null : null");
static PARAMETER: Template = Template::parameter("$Type $name:name");
static FINAL_PARAMETER: Template = Template::parameter("final $Type $name:name");
static VARIABLE: Template = Template::expression("$name:name");

/// A method's parameters have 255 slots (JVMS 4.3.3). This leaves some for enclosing instances.
const MOST_SLOTS: usize = 240;

type Nodes = IndexSet<Node, FxBuildHasher>;

pub(super) struct Mover<'a> {
    cx: &'a Cx,
    /// The code that is in a class already, and reaches its objects from there.
    moved: FxHashSet<Node>,
    /// What the members of classes without names gain, by member.
    bridges: IndexMap<Node, Bridges<'a>>,
}

/// The parameters of a sequence's method, and what is passed for them.
#[derive(Default)]
struct Passed {
    parameters: Vec<Node>,
    arguments: Vec<Node>,
    slots: usize,
}

impl<'a> Mover<'a> {
    pub fn new(cx: &'a Cx) -> Self {
        Mover { cx, moved: FxHashSet::default(), bridges: IndexMap::new() }
    }

    /// The call that takes the sequence's place.
    pub fn call(&mut self, sequence: Node) -> Node {
        let cx = self.cx;
        let is_in_class = self.moved.contains(&sequence);
        if let Some(call) = (!is_in_class).then(|| method::call(cx, sequence)).flatten() {
            return call;
        }

        let mut passed = Passed::default();
        let assigns_local = cx.captured_variables(sequence).iter().any(|local| local.is_assigned);
        let rest = if assigns_local { passed.take_inputs(cx, sequence) } else { sequence };
        passed.copy_locals(cx, rest);

        if !is_in_class {
            let code = running_code(cx, rest, false);
            instance::redirect(cx, sequence, &code, &mut self.bridges);
            for (class, name) in prologue::redirect(cx, sequence, &code) {
                let instance = instance::qualified_this(cx, sequence, class);
                passed.add(cx, cx.types().this_type(class), name.into(), true, instance);
            }
            self.moved.extend(code);
        }
        if passed.slots > MOST_SLOTS {
            cx.report(sequence, diagnostics::too_many_copies(MOST_SLOTS));
        }

        let ty = cx.type_of(sequence);
        let thrown = cx.thrown_by(rest).into_iter().map(|thrown| cx.nameable(thrown, sequence));
        let call = cx
            .expand(sequence, &CALL)
            .with("Type", cx.nameable(ty, sequence))
            .with("parameters", passed.parameters)
            .with("thrown", thrown.collect::<Vec<Type>>())
            .with("sequence", rest)
            .with("arguments", passed.arguments)
            .build();
        if ty == Type::NULL {
            cx.expand(sequence, &AS_NULL).with("call", call).build()
        } else {
            call
        }
    }

    pub fn finish(self) {
        self.bridges.into_values().for_each(Bridges::finish);
    }
}

impl Passed {
    fn add(&mut self, cx: &Cx, ty: Type, name: Filling, is_final: bool, value: Node) {
        let at = cx.origin(value);
        let template = if is_final { &FINAL_PARAMETER } else { &PARAMETER };
        self.parameters.push(cx.expand(at, template).with("Type", ty).with("name", name).build());
        self.arguments.push(value);
        self.slots += if matches!(cx.erased(ty), Type::LONG | Type::DOUBLE) { 2 } else { 1 };
    }

    /// Passes the values of the sequence's first variables as arguments, which are evaluated
    /// outside the class and so may assign locals. They are then written after the other parts, a
    /// sequence of which is returned.
    fn take_inputs(&mut self, cx: &Cx, sequence: Node) -> Node {
        let mut names: Vec<Name> = Vec::new();
        let mut parts = cx.children(sequence).peekable();
        while let Some(local) = parts.next_if(|&part| is_input(cx, cx.effective(part), &mut names))
        {
            for declarator in ast::Local(cx, cx.effective(local)).declarators() {
                let Some(value) = ast::Declarator(cx, declarator).value() else { continue };
                let is_final = cx.binding(declarator).is_final;
                let name = cx.name(declarator).into();
                self.add(cx, cx.type_of(declarator), name, is_final, cx.converted(value));
            }
        }

        let rest: Vec<Option<Node>> = parts.map(Some).collect();
        cx.grow_one(sequence, Kind::Sequence.production(), cx.data(sequence), rest)
    }

    /// Passes the outer locals that the class cannot read by itself.
    fn copy_locals(&mut self, cx: &Cx, code: Node) {
        for local in cx.captured_variables(code) {
            let name = cx.name(local.identifier);
            if local.is_assigned {
                cx.report(code, diagnostics::assigned_from_class(name));
            } else if needs_copy(cx, code, local) {
                let ty = cx.nameable(local.ty, code);
                if ty != cx.types().upward(local.ty) && cx.level() >= 10 {
                    cx.report(code, diagnostics::copy_without_name(name));
                }
                // The identifier itself fills the holes, since a bridge may rename it.
                let value = variable(cx, code, local.identifier);
                self.add(cx, ty, local.identifier.into(), true, value);
            }
        }
    }
}

/// Whether a statement declares fresh variables whose values need none of `earlier`, to which it
/// adds them.
fn is_input(cx: &Cx, statement: Node, earlier: &mut Vec<Name>) -> bool {
    cx.kind(statement) == Kind::Local
        && ast::Local(cx, statement).declarators().all(|declarator| {
            let is_earlier =
                |&node: &Node| cx.kind(node) == Kind::Name && earlier.contains(&cx.name(node));
            let is_independent = |value| {
                cx.kind(value) != Kind::ArrayInitializer
                    && !running_code(cx, cx.effective(value), true).iter().any(is_earlier)
            };
            let is_input = sequences::is_fresh(cx, declarator)
                && ast::Declarator(cx, declarator).value().is_some_and(is_independent);
            earlier.push(cx.name(declarator));
            is_input
        })
}

fn needs_copy(cx: &Cx, code: Node, local: Captured) -> bool {
    // A constant must stay one, and needs no copy.
    if let Some(Symbol::Local { declaration, is_final: true, .. }) =
        cx.lookup_variable(code, cx.name(local.identifier))
        && cx.initial_constant(declaration).is_some()
    {
        return false;
    }

    // A generated variable may be inlined, and is then assigned apart from its declaration.
    let is_effectively_final =
        local.is_final || (cx.level() >= 8 && !cx.is_assigned(local.identifier));
    !is_effectively_final || cx.is_generated(local.identifier) || prologue::holds(cx, code)
}

/// `root` and the Java that runs below it, parents first.
fn running_code(cx: &Cx, root: Node, enters_classes: bool) -> Nodes {
    let mut found = Nodes::default();
    let mut pending = vec![root];
    while let Some(node) = pending.pop() {
        if found.insert(node) && (enters_classes || cx.kind(node) != Kind::Body) {
            let below = pending.len();
            pending.extend(cx.children(node).map(|child| cx.effective(child)));
            pending[below..].reverse();
        }
    }
    found
}

/// The expression before the dot or the `::` of a field access, a call, a creation or a method
/// reference.
fn target(cx: &Cx, node: Node) -> Option<Node> {
    let has_target =
        matches!(cx.kind(node), Kind::Select | Kind::Call | Kind::New | Kind::MethodReference);
    has_target.then(|| cx.child(node, 0))?
}

/// The arguments of a call or a creation, each inside any conversion that it needs.
fn arguments(cx: &Cx, call: Node) -> Vec<Node> {
    let converted = cx.arguments(call).into_iter().map(|argument| cx.converted(argument));
    converted.filter(|&argument| !crate::arguments::is_dropped(cx, argument)).collect()
}

fn final_parameter(cx: &Cx, at: Node, ty: Type, name: Name) -> Node {
    cx.expand(at, &FINAL_PARAMETER).with("Type", ty).with("name", name).build()
}

fn variable(cx: &Cx, at: Node, name: impl Into<Filling>) -> Node {
    cx.expand(at, &VARIABLE).with("name", name).build()
}
