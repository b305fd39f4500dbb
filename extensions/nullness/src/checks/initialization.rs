//! Fields that exclude null, and that construction may leave null.

use super::Checker;
use crate::declared::has_annotation;
use crate::flow::Query;
use crate::warnings::Destination;
use ablej_dataflow::petgraph::Direction;
use ablej_dataflow::{Action, Step};
use ablej_host::{Annotated, Class, Field, Flags, Kind, Method, Node, Symbol, ast};
use rustc_hash::FxHashSet;

/// The annotations of fields that a framework fills.
const INJECTED: [&str; 10] = [
    "Autowired",
    "Captor",
    "Inject",
    "InjectMocks",
    "LazyInit",
    "Mock",
    "MockitoBean",
    "PersistenceContext",
    "Resource",
    "TempDir",
];

/// The annotations of methods that a framework calls before an object is used.
const SETTING_UP: [&str; 7] =
    ["Before", "BeforeAll", "BeforeClass", "BeforeEach", "Initializer", "Inject", "PostConstruct"];

/// How many calls deep an assignment is looked for.
const DEEPEST_CALL: u32 = 3;

impl Checker<'_> {
    pub(super) fn initialization(&mut self, class: Class, members: &[Node]) {
        let cx = self.cx;
        let is_blank = |&declarator: &Node| ast::Declarator(cx, declarator).value().is_none();
        let fields = members.iter().filter(|&&member| {
            cx.kind(member) == Kind::Field && !cx.flags(member).has(Flags::FINAL)
        });

        for &declaration in fields {
            for declarator in ast::Field(cx, declaration).declarators().filter(is_blank) {
                let Some(field) = cx.field_named(class, cx.name(declarator)) else { continue };
                let ty = self.declared.field(field);
                let needs_value = !ty.is_primitive()
                    && !self.declared.accepts_null(&ty)
                    && !cx.is_generated(declarator)
                    && self.may_check(declaration)
                    && !has_annotation(cx, declaration, &INJECTED);
                if needs_value {
                    self.field_initialization(field, declarator, members);
                }
            }
        }
    }

    fn field_initialization(&self, field: Field, declarator: Node, members: &[Node]) {
        let cx = self.cx;
        let is_static = cx.field_flags(field).has(Flags::STATIC);
        let always_runs = |member: Node| match cx.kind(member) {
            Kind::Initializer => cx.flags(member).has(Flags::STATIC) == is_static,
            Kind::Method => has_annotation(cx, member, &SETTING_UP),
            _ => false,
        };
        let is_set_up = || members.iter().any(|&it| always_runs(it) && self.assigns(it, field, 0));

        let constructors = || members.iter().filter(|&&it| cx.kind(it) == Kind::Constructor);
        if is_static || constructors().next().is_none() {
            if !is_set_up() && (is_static || !self.has_added_constructor(field.class)) {
                self.warner.field_left_null(field, declarator, None);
            }
            return;
        }

        let is_marked = |&&node: &&Node| {
            cx.declared_method(node).is_some_and(|method| self.declared.is_method_marked(method))
        };
        for &constructor in constructors().filter(is_marked) {
            if !self.assigns(constructor, field, 0) && !is_set_up() {
                self.warner.field_left_null(field, declarator, Some(constructor));
            }
        }
    }

    /// Whether a hook has given the class a constructor that takes values, whose code is not known.
    fn has_added_constructor(&self, class: Class) -> bool {
        let cx = self.cx;
        cx.constructors(class).into_iter().any(|constructor| {
            !cx.signature(constructor).parameters.is_empty()
                && cx.is_implied(Annotated::Method(constructor))
                && !cx.class_name(class).as_str().is_empty()
        })
    }

    /// Whether a member assigns the field on every way to its normal end.
    fn assigns(&self, member: Node, field: Field, depth: u32) -> bool {
        let cx = self.cx;
        let body = match cx.kind(member) {
            Kind::Initializer => Some(ast::Initializer(cx, member).body()),
            _ => ast::Method(cx, member).body(),
        };
        let Some(body) = body else { return false };
        if !self.may_check(member) || self.starts_by_assigning(body, field) {
            return true;
        }

        let graph = self.values.graph(member);
        let steps = graph.flow.steps();
        let exit = steps.node_indices().rfind(|&index| steps[index].action == Action::Exit);
        let mut pending = Vec::from_iter(exit);
        let mut seen = FxHashSet::default();
        while let Some(index) = pending.pop() {
            if steps[index].action == Action::Enter {
                return false;
            }
            if seen.insert(index) && !self.step_assigns(steps[index], field, depth) {
                pending.extend(steps.neighbors_directed(index, Direction::Incoming));
            }
        }
        true
    }

    /// Most constructors are a row of plain statements, which needs no graph.
    fn starts_by_assigning(&self, body: Node, field: Field) -> bool {
        let cx = self.cx;
        let is_plain = |&statement: &Node| {
            matches!(
                cx.kind(statement),
                Kind::ExpressionStatement | Kind::Local | Kind::ConstructorCall
            )
        };
        cx.children(body).take_while(is_plain).any(|statement| match cx.kind(statement) {
            Kind::ExpressionStatement => {
                let value = cx.effective(ast::ExpressionStatement(cx, statement).value());
                cx.kind(value) == Kind::Assign && self.stores(value, field)
            }
            kind => {
                kind == Kind::ConstructorCall && !ast::ConstructorCall(cx, statement).is_super()
            }
        })
    }

    fn step_assigns(&self, step: Step, field: Field, depth: u32) -> bool {
        let cx = self.cx;
        match (step.action, cx.kind(step.node)) {
            (Action::Store, _) => self.stores(step.node, field),
            // The constructor that `this(...)` calls is checked for itself.
            (Action::Attempt, Kind::ConstructorCall) => {
                !ast::ConstructorCall(cx, step.node).is_super()
            }
            (Action::Resume, _) if depth < DEEPEST_CALL => {
                let callee = self.own_callee(step.node, field.class);
                callee.is_some_and(|callee| self.assigns(callee, field, depth + 1))
            }
            _ => false,
        }
    }

    /// The declaration of the method that a call on `this` runs, unless a subclass may override it.
    fn own_callee(&self, call: Node, class: Class) -> Option<Node> {
        let cx = self.cx;
        let Symbol::Method(method) = cx.symbol(call) else { return None };
        let flags = cx.method_flags(method);
        let is_fixed = flags.has(Flags::PRIVATE | Flags::FINAL | Flags::STATIC)
            || cx.class_flags(class).has(Flags::FINAL);
        let is_on_this = flags.has(Flags::STATIC) || self.is_this(ast::Call(cx, call).target());
        (method.class == class && is_fixed && is_on_this).then(|| cx.method_declaration(method))?
    }

    fn stores(&self, update: Node, field: Field) -> bool {
        let cx = self.cx;
        let variable = self.values.core(ast::Update(cx, update).target());
        let receiver =
            (cx.kind(variable) == Kind::Select).then(|| ast::Select(cx, variable).target());
        cx.symbol(variable) == Symbol::Field(field)
            && (cx.field_flags(field).has(Flags::STATIC) || self.is_this(receiver))
    }

    fn is_this(&self, receiver: Option<Node>) -> bool {
        receiver.is_none_or(|receiver| self.cx.kind(self.values.core(receiver)) == Kind::This)
    }

    /// A compact constructor's fields get what its parameters hold at its end.
    pub(super) fn compact_constructor(&self, method: Method, node: Node) {
        let cx = self.cx;
        let types = self.declared.method(method);
        for (component, ty) in self.parameters(node).into_iter().zip(&types.parameters) {
            let identifier = ast::Parameter(cx, component).identifier();
            if !cx.is_assigned(identifier) || ty.is_primitive() {
                continue;
            }

            if let Some(doubt) = self.values.search(&Query::of_local(identifier, None), component)
                && !self.declared.is_nullness_subtype(&doubt.ty, ty)
                && let Some(field) = cx.field_named(method.class, cx.name(component))
            {
                self.warner.null_passed(doubt.source, &doubt, ty, Destination::Field(field));
            }
        }
    }
}
