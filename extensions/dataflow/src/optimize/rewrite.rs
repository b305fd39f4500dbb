//! Takes dead assignments out of the text, and leaves what remains of them.

use super::remains;
use crate::java::effects::{has_hidden_cast, java_type, operand_type, updates_box};
use crate::java::java_below;
use ablej_host::{Constant, Cx, Filling, Kind, Node, Template, Type, ast};
use rustc_hash::FxHashSet;

static STATEMENT: Template = Template::statement("$value;");
static BLOCK: Template = Template::statement("{ $statements:statements }");
static STEPS: Template = Template::statement("for (;; $steps:expressions);");
static LOCAL: Template = Template::statement("$modifiers:modifiers $Type $declarator:name;");
static BRACKETS: Template = Template::statement("int $declarator:name[];");
static OPERATION: Template = Template::expression("$old $op:operator $value");
static CAST: Template = Template::expression("($Type) $value");

pub static TEMPLATES: &[&Template] =
    &[&STATEMENT, &BLOCK, &STEPS, &LOCAL, &BRACKETS, &OPERATION, &CAST];

struct Rewriter<'a> {
    cx: &'a Cx,
    dead: FxHashSet<Node>,
    /// Expressions that stand as statements, where a mere value cannot take their place.
    standing: FxHashSet<Node>,
}

pub fn remove(cx: &Cx, member: Node, dead: &[Node]) {
    if dead.is_empty() {
        return;
    }

    let mut rewriter =
        Rewriter { cx, dead: dead.iter().copied().collect(), standing: FxHashSet::default() };
    for node in java_below(cx, member) {
        match cx.kind(node) {
            Kind::Local => rewriter.local(node),
            Kind::For => cx
                .children(node)
                .filter(|&part| cx.kind(part) == Kind::List)
                .for_each(|steps| rewriter.steps(steps)),
            Kind::ExpressionStatement => rewriter.statement(node),
            // The form of a lambda's body decides which interfaces it fits.
            Kind::Lambda => {
                _ = rewriter.standing.insert(cx.effective(ast::Lambda(cx, node).body()))
            }
            _ => {}
        }
    }

    for &write in dead.iter().filter(|write| !rewriter.standing.contains(write)) {
        if let Some(value) = value_alone(cx, write) {
            cx.replace(write, value);
        }
    }
}

/// Whether any number of statements could stand in the place of this one.
fn is_in_block(cx: &Cx, statement: Node) -> bool {
    let has_arrows =
        |block| cx.children(block).next().is_some_and(|label| ast::Case(cx, label).has_arrow());
    cx.slot(statement).and(cx.parent(statement)).is_some_and(|parent| {
        cx.kind(parent) == Kind::Block
            || (cx.kind(parent) == Kind::SwitchBlock && !has_arrows(parent))
    })
}

impl Rewriter<'_> {
    /// What takes the place of an expression statement, if that is a dead assignment which can go
    /// and is not yet gone.
    fn remains_of_statement(&mut self, statement: Node) -> Option<Vec<Node>> {
        let cx = self.cx;
        let value = ast::ExpressionStatement(self.cx, statement).value();
        let write = Some(cx.effective(value))
            .filter(|&write| self.dead.contains(&write) && self.standing.insert(write))?;
        let remains = remains::of(cx, value, &self.dead).filter(|remains| *remains != [write])?;
        self.standing.extend(&remains);
        Some(remains)
    }

    fn as_statements(&self, expressions: Vec<Node>) -> Vec<Node> {
        expressions
            .into_iter()
            .map(|value| self.cx.expand(value, &STATEMENT).with("value", value).build())
            .collect()
    }

    fn statement(&mut self, statement: Node) {
        let cx = self.cx;
        let Some(remains) = self.remains_of_statement(statement) else { return };
        let statements = self.as_statements(remains);
        if is_in_block(cx, statement) || statements.len() == 1 {
            cx.replace(statement, list(cx, statement, statements));
        } else {
            cx.replace(
                statement,
                cx.expand(statement, &BLOCK).with("statements", statements).build(),
            );
        }
    }

    fn steps(&mut self, steps: Node) {
        let cx = self.cx;
        let remains: Vec<_> =
            cx.children(steps).map(|step| self.remains_of_statement(step)).collect();
        if remains.iter().all(Option::is_none) {
            return;
        }

        let or_itself = |(step, remains): (Node, Option<_>)| {
            remains.unwrap_or_else(|| vec![ast::ExpressionStatement(cx, step).value()])
        };
        let expressions: Vec<Node> = cx.children(steps).zip(remains).flat_map(or_itself).collect();
        let header = cx.expand(steps, &STEPS).with("steps", expressions).build();
        cx.replace(
            steps,
            ast::For(cx, header).step().unwrap_or_else(|| list(cx, steps, Vec::new())),
        );
    }

    /// `int a = 1, b = f();` becomes `int a, b;` or, if some effect remains, `int a; int b; f();`.
    fn local(&mut self, local: Node) {
        let cx = self.cx;
        let remains_of = |declarator| {
            let value = ast::Declarator(cx, declarator)
                .value()
                .filter(|_| self.dead.contains(&declarator))?;
            remains::of(cx, value, &self.dead)
                .filter(|remains| remains.is_empty() || is_in_block(cx, local))
        };

        let declarators: Vec<_> = ast::Local(cx, local)
            .declarators()
            .map(|declarator| (declarator, remains_of(declarator)))
            .collect();
        if declarators.iter().all(|(_, remains)| remains.as_ref().is_none_or(Vec::is_empty)) {
            let emptied = declarators.into_iter().filter(|(_, remains)| remains.is_some());
            return emptied
                .for_each(|(declarator, _)| cx.replace(declarator, without_value(cx, declarator)));
        }

        let mut statements = Vec::new();
        for (declarator, remains) in declarators {
            let declarator =
                if remains.is_some() { without_value(cx, declarator) } else { declarator };
            let alone = cx
                .expand(local, &LOCAL)
                .with("modifiers", ast::Local(cx, local).modifiers())
                .with("Type", ast::Local(cx, local).ty());
            statements.push(alone.with("declarator", declarator).build());
            self.standing.extend(remains.iter().flatten());
            statements.extend(self.as_statements(remains.unwrap_or_default()));
        }

        cx.replace(local, list(cx, local, statements));
    }
}

fn list(cx: &Cx, at: Node, nodes: Vec<Node>) -> Node {
    cx.build(at, Kind::List.production(), 0, nodes)
}

/// The declarator's name and the brackets after it.
fn without_value(cx: &Cx, declarator: Node) -> Node {
    let bracketed = |inner, _| {
        let local = cx.expand(declarator, &BRACKETS).with("declarator", inner).build();
        ast::Local(cx, local).declarators().next().expect("the template declares a variable")
    };
    (0..ast::Declarator(cx, declarator).brackets())
        .fold(ast::Declarator(cx, declarator).identifier(), bracketed)
}

/// Whether compilers would treat the value differently without an assignment around it. A constant
/// changes what is reachable, which strings are one object, and the type of a `?:`; and
/// `this.field` must be definitely assigned. From Java 5 a value may take its type from its target,
/// and later a condition may bring variables into scope.
fn is_special(cx: &Cx, value: Node) -> bool {
    let may_need_target = match cx.kind(cx.bare(value)) {
        Kind::Call | Kind::New | Kind::Conditional => {
            cx.level() >= 5 && !java_type(cx, value).is_primitive()
        }
        Kind::Name | Kind::Select => has_hidden_cast(cx, cx.bare(value)),
        kind => matches!(kind, Kind::Lambda | Kind::MethodReference | Kind::SwitchExpression),
    };

    cx.constant(value).is_some()
        || cx.kind(cx.bare(value)) == Kind::This
        || may_need_target
        || [true, false].into_iter().any(|outcome| !cx.matched_when(value, outcome).is_empty())
}

/// For an assignment inside an expression, the same value of the same type without the store.
fn value_alone(cx: &Cx, write: Node) -> Option<Node> {
    let update =
        Some(write).filter(|&write| cx.kind(write).is_update() && !updates_box(cx, write))?;
    let target = ast::Update(cx, update).target();
    let value = ast::Update(cx, update).value();
    let operation = |value: Filling, value_type| {
        let operator = cx.operator(write);
        let result =
            cx.binary_result(operator, java_type(cx, target), value_type).unwrap_or(Type::UNKNOWN);
        let operation = cx.expand(write, &OPERATION).with("old", target).with("op", operator);
        (operation.with("value", value).build(), result)
    };

    let (value, value_type) = match cx.kind(write) {
        Kind::Assign if !is_special(cx, cx.effective(value?)) => {
            (cx.converted(value?), operand_type(cx, value?))
        }
        Kind::CompoundAssign => {
            operation(cx.converted(value?).into(), cx.unwrapped(operand_type(cx, value?)))
        }
        Kind::PreIncrement => operation(Constant::Int(1).into(), Type::INT),
        Kind::PostIncrement => return Some(target),
        _ => return None,
    };

    let ty = java_type(cx, target);
    // A cast between a primitive and a box, or to a generic type, may be refused or draw a warning.
    if value_type != ty && cx.level() >= 5 && !(ty.is_primitive() && value_type.is_primitive()) {
        return None;
    }

    Some(if value_type == ty {
        value
    } else {
        cx.expand(write, &CAST).with("Type", ty).with("value", value).build()
    })
}
