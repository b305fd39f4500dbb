//! The augmented types of expressions.
//!
//! Two questions are kept apart. An expression's *shape* is its type by declarations and inference
//! alone. Its *doubt* says why it may be null where it stands, and takes control flow into account.
//! Both are computed on demand and report nothing, so most expressions are never asked.
//!
//! A *target* is the type that an expression's place asks for. It matters only to generic calls and
//! lambdas, which keep the answer for the first target that they are given.

mod calls;
mod doubts;
mod functions;
mod inference;
mod variables;

pub(crate) use calls::Slot;
pub(crate) use doubts::Doubt;

use crate::declared::{Cache, Declared};
use crate::flow::Graph;
use crate::types::{Augmented, Form, Nullness};
use ablej_host::{Class, Cx, Field, Flags, Kind, Literal, Name, Node, Symbol, ast, sort};
use calls::Invocation;
use smallvec::SmallVec;
use std::cell::{Cell, RefCell};
use std::rc::Rc;

pub(crate) type Target<'t> = Option<&'t Augmented>;

/// What is known of the expressions in one member of a class.
pub(crate) struct Values<'a> {
    pub cx: &'a Cx,
    pub declared: &'a Declared<'a>,
    /// Whether the code that is being checked is in a null-marked scope.
    pub is_marked: Cell<bool>,
    /// The members and lambdas around that code, outermost first.
    pub members: RefCell<Vec<Node>>,
    pub graphs: Cache<Node, Rc<Graph>>,
    /// The type of each local variable, by its identifier.
    variables: Cache<Node, Augmented>,
    /// The last declarator of each name that a forward has made.
    generated: Cache<Name, Node>,
    /// For a name that an extension binds, the declarator that stands for it in the forward.
    counterparts: Cache<Node, Node>,
    /// The variables that the enclosing conditions have found to be null, each with that test.
    pub found_null: RefCell<Vec<(Node, Node)>>,
    invocations: Cache<Node, Rc<Invocation>>,
    doubts: doubts::Memory,
}

impl<'a> Values<'a> {
    pub fn new(declared: &'a Declared<'a>) -> Values<'a> {
        Values {
            cx: declared.cx,
            declared,
            is_marked: Cell::new(false),
            members: RefCell::default(),
            graphs: Cache::default(),
            variables: Cache::default(),
            generated: Cache::default(),
            counterparts: Cache::default(),
            found_null: RefCell::default(),
            invocations: Cache::default(),
            doubts: doubts::Memory::default(),
        }
    }

    /// Runs `work` on the code of a member or a lambda.
    pub fn within<T>(&self, member: Node, work: impl FnOnce() -> T) -> T {
        self.members.borrow_mut().push(member);
        let outcome = work();
        self.members.borrow_mut().pop();

        if self.members.borrow().is_empty() {
            self.graphs.clear();
            self.variables.clear();
            self.generated.clear();
            self.invocations.clear();
            self.doubts.clear();
        }
        outcome
    }

    /// The expression's shape, with the root that it has where it stands.
    pub fn type_of(&self, expression: Node, target: Target) -> Augmented {
        let shape = self.shape(expression, target);
        match self.doubt(expression, target) {
            Some(doubt) if doubt.ty.nullness.adds_null() => shape.with(doubt.ty.nullness),
            Some(doubt) => doubt.ty,
            None if self.declared.excludes_null(&shape) => shape,
            None => shape.with(Nullness::NonNull),
        }
    }

    /// The expression's type, where the root of a variable's is only as declared.
    pub fn shape(&self, expression: Node, target: Target) -> Augmented {
        let cx = self.cx;
        let declared = self.declared;
        let node = cx.effective(expression);
        let ty = cx.type_of(node);
        let plain = |nullness| declared.plain(ty, nullness);

        match cx.kind(node) {
            _ if ty.is_primitive() => plain(Nullness::Same),
            Kind::Literal if self.is_null(node) => Augmented::NULL,
            Kind::Name | Kind::Select => match cx.symbol(node) {
                _ if let Some((identifier, declaration)) = self.local(node) => {
                    self.variable(identifier, declaration)
                }
                Symbol::Field(field) => self.field(node, field),
                _ => plain(Nullness::Unspecified),
            },
            Kind::Index => {
                let array = self.shape(ast::Index(cx, node).array(), None);
                declared.element_of(&array).unwrap_or_else(|| plain(Nullness::Unspecified))
            }
            Kind::Call | Kind::New => self.result(node, target),
            Kind::This | Kind::Super => match ty.class() {
                Some(class) => self.instance_around(node, class),
                None => Augmented::UNKNOWN,
            },
            Kind::Cast => self.cast(node),
            Kind::Assign => self.shape(ast::Assign(cx, node).target(), None),
            Kind::NewArray => self.new_array(node, target),
            Kind::Parenthesized | Kind::Conditional | Kind::SwitchExpression | Kind::Sequence => {
                let shapes = self.results(node).into_iter().map(|one| self.shape(one, target));
                let join = |a: Augmented, b: Augmented| {
                    let is_stated = a.nullness.is_stated() && b.nullness.is_stated();
                    let nullness = if is_stated { Nullness::Same } else { Nullness::Unspecified };
                    Augmented::new(declared.joined_form(&a, &b), nullness)
                };
                shapes.reduce(join).unwrap_or(Augmented::UNKNOWN)
            }
            _ => plain(Nullness::Unspecified).with(Nullness::Same),
        }
    }

    /// A new array has no other user yet, so it may as well have the nullable elements that its
    /// place allows.
    fn new_array(&self, node: Node, target: Target) -> Augmented {
        let written = self.declared.written_array(node, self.is_marked.get());
        let wanted = target.and_then(|array| self.declared.element_of(array));
        match (&written.form, wanted) {
            (Form::Array(element), Some(wanted)) if self.declared.accepts_null(&wanted) => {
                let element = if element.nullness.adds_null() {
                    element.clone()
                } else {
                    Rc::new(element.with(wanted.nullness))
                };
                Augmented::new(Form::Array(element), Nullness::Same)
            }
            _ => written,
        }
    }

    fn cast(&self, node: Node) -> Augmented {
        let cast = ast::Cast(self.cx, node);
        // An extension's cast has no annotations, and only reveals what the value is.
        if self.cx.is_generated(node) {
            let operand = self.shape(cast.operand(), None);
            return self.declared.as_subtype(&operand, self.cx.type_of(node));
        }
        self.declared.written(cast.ty(), self.is_marked.get())
    }

    /// The type of a field, as a member of what a name or a selection reads it from.
    fn field(&self, node: Node, field: Field) -> Augmented {
        let ty = self.declared.field(field);
        if !ty.mentions_variable() {
            return ty;
        }

        let is_selected = self.cx.kind(node) == Kind::Select;
        let receiver = is_selected.then(|| ast::Select(self.cx, node).target());
        let site = self.site(node, receiver, field.class, self.cx.field_flags(field));
        self.declared.substitute(&ty, &self.declared.substitution_in(&site, field.class))
    }

    /// The type of the object whose member of `class` is used at the node.
    fn site(&self, node: Node, receiver: Option<Node>, class: Class, flags: Flags) -> Augmented {
        match receiver {
            _ if flags.has(Flags::STATIC) || self.cx.types().parameters(class).is_empty() => {
                Augmented::UNKNOWN
            }
            Some(receiver) => self.shape(receiver, None),
            None => self.instance_around(node, class),
        }
    }

    /// The type of the innermost instance around the node that is a `class`.
    fn instance_around(&self, node: Node, class: Class) -> Augmented {
        let cx = self.cx;
        let mut around = std::iter::successors(cx.enclosing_class(node), |&it| cx.outer_class(it));
        let is_qualified_this =
            cx.kind(node) == Kind::This && ast::This(cx, node).class().is_some();
        let found = around.find(|&own| !is_qualified_this && cx.is_subclass(own, class));
        self.declared.this_type(found.unwrap_or(class))
    }

    /// The expressions whose value this one may have: itself, or the arms of `?:` and `switch`.
    pub fn results(&self, expression: Node) -> SmallVec<[Node; 2]> {
        let cx = self.cx;
        let node = cx.effective(expression);
        let all = |arms: &[Node]| arms.iter().flat_map(|&arm| self.results(arm)).collect();

        match cx.kind(node) {
            Kind::Parenthesized => self.results(ast::Parenthesized(cx, node).inner()),
            Kind::Sequence => all(cx.sequence_value(node).as_slice()),
            // One that has a primitive type has unboxed its arms.
            Kind::Conditional if !cx.type_of(node).is_primitive() => {
                all(&ast::Conditional(cx, node).results())
            }
            Kind::SwitchExpression if !cx.type_of(node).is_primitive() => {
                let yields = self.jumps_in(ast::Switch(cx, node).block(), Kind::Yield);
                all(&Vec::from_iter(yields.into_iter().flat_map(|jump| cx.children(jump))))
            }
            _ => smallvec::smallvec![node],
        }
    }

    /// The `return` or `yield` statements of a block, without those in its expressions and classes.
    pub fn jumps_in(&self, block: Node, kind: Kind) -> Vec<Node> {
        let cx = self.cx;
        let mut found = Vec::new();
        let mut pending = vec![block];
        while let Some(child) = pending.pop() {
            let node = cx.effective(child);
            if cx.kind(node) == kind {
                found.push(node);
            } else if cx.kind(node) != Kind::Class && !self.is_expression(node) {
                pending.extend(cx.children(node));
            }
        }

        found.reverse();
        found
    }

    pub fn is_expression(&self, node: Node) -> bool {
        self.cx.production(node).sort == sort::EXPRESSION
    }

    /// The Java that gives an expression its value, inside any parentheses, casts and sequences.
    pub fn core(&self, expression: Node) -> Node {
        let cx = self.cx;
        let node = cx.effective(expression);
        match cx.kind(node) {
            Kind::Parenthesized => self.core(ast::Parenthesized(cx, node).inner()),
            Kind::Cast => self.core(ast::Cast(cx, node).operand()),
            Kind::Sequence if let Some(value) = cx.sequence_value(node) => self.core(value),
            _ => node,
        }
    }

    pub fn is_null(&self, expression: Node) -> bool {
        self.cx.literal(self.core(expression)) == Some(Literal::Null)
    }

    /// Whether a label of a `switch` is a `case null`.
    pub fn is_null_case(&self, label: Node) -> bool {
        self.cx.kind(label) == Kind::Case
            && ast::Case(self.cx, label).values().any(|value| self.is_null(value))
    }

    /// Whether the node uses a static field or method, and so dereferences no receiver.
    pub fn uses_static(&self, node: Node) -> bool {
        match self.cx.symbol(node) {
            Symbol::Field(field) => self.cx.field_flags(field).has(Flags::STATIC),
            Symbol::Method(method) => self.cx.method_flags(method).has(Flags::STATIC),
            _ => false,
        }
    }

    /// The type of what a `for` takes from an array or an `Iterable`.
    pub fn element_in(&self, group: Node) -> Augmented {
        let group = self.shape(group, None);
        let of_iterable = || {
            let iterable = self.cx.class_named("java.lang.Iterable")?;
            let element = self.declared.as_super(&group, iterable)?.arguments().first()?.clone();
            (!matches!(element.form, Form::Null)).then_some(element)
        };
        self.declared.element_of(&group).or_else(of_iterable).unwrap_or(Augmented::UNKNOWN)
    }
}
