//! The order in which an expression evaluates its parts (JLS 15.7), and which of those may wait
//! until hoisted statements have run.

use crate::{Cx, Flags, Kind, Name, Node, Operator, Span, Symbol, Type, ast, sort};
use ablej_semantics::context::meaning::Meaning;
use ablej_semantics::extend::substitution::Substitution;
use rustc_hash::FxHashMap;

/// Where each simple name is assigned, in the order of the text.
#[derive(Default)]
pub(super) struct Updates(FxHashMap<Name, Vec<u32>>);

impl Updates {
    /// This reads only syntax, since some of the file's nodes are left from attempts.
    pub fn of_file(cx: &Cx) -> Updates {
        let mut places = FxHashMap::<Name, Vec<u32>>::default();
        let kinds = Kind::ALL.iter().filter(|kind| kind.is_update());
        for update in kinds.flat_map(|kind| cx.nodes_of(kind.production())) {
            let target = cx.unparenthesized(ast::Update(cx, update).target());
            if cx.kind(target) == Kind::Name {
                places.entry(cx.name(target)).or_default().push(cx.span(update).start);
            }
        }

        places.values_mut().for_each(|starts| starts.sort_unstable());
        Updates(places)
    }

    pub fn may_assign(&self, name: Name, span: Span) -> bool {
        self.0.get(&name).is_some_and(|starts| starts_within(starts, span))
    }
}

/// Whether any of the sorted offsets is in the span.
pub(super) fn starts_within(starts: &[u32], span: Span) -> bool {
    let first = starts.partition_point(|&start| start < span.start);
    starts.get(first).is_some_and(|&start| start <= span.end)
}

/// The text that holds all of these nodes.
pub(super) fn extent(cx: &Cx, nodes: &[Node]) -> Span {
    let spans = nodes.iter().map(|&node| cx.span(node));
    let join = |a: Span, b: Span| Span::new(a.start.min(b.start), a.end.max(b.end));
    spans.reduce(join).unwrap_or_default()
}

/// Whether the node is `&&`, `||` or `?:`, which may skip all its operands but the first.
pub(super) fn may_skip_operands(cx: &Cx, node: Node) -> bool {
    match cx.kind(node) {
        Kind::Binary => matches!(cx.operator(node), Operator::AndAlso | Operator::OrElse),
        kind => kind == Kind::Conditional,
    }
}

/// A node's meaning, with no error reported. What a lowering generates has no meaning yet, and may
/// not have one where it stands.
pub(super) fn meaning(cx: &Cx, node: Node) -> Meaning {
    cx.results.meanings.known(node).unwrap_or_else(|| cx.attempt(|| cx.meaning(node)))
}

/// The type of a variable that can stand for the expression, unless no such type has a name there.
pub(super) fn type_of_holder(cx: &Cx, expression: Node) -> Option<Type> {
    let types = cx.types();
    let ty = meaning(cx, expression).ty;
    if ty.is_unknown() || ty == Type::NULL {
        return None;
    }

    // A capture may become a wildcard again, unless the expression took it from its target.
    let has_target = cx.level() >= 8 && cx.results.expected.get(cx.poly_core(expression)).is_some();
    let exact = if has_target { ty } else { types.upward(ty) };
    Some(cx.nameable(ty, expression)).filter(|&nameable| nameable == exact)
}

/// Reads an expression's parts as they are printed.
pub(super) trait Operands {
    /// The expressions that a printed node evaluates before it acts, in order. An assignment
    /// evaluates the parts of its target, and not the target.
    fn operands(&mut self, cx: &Cx, node: Node) -> Vec<Node>;

    /// What is printed for a node, or inside it if that is only parentheses.
    fn shown_inside_brackets(&mut self, cx: &Cx, node: Node) -> Node;

    /// Goes to that node. The walk must [`leave`](Substitution::leave).
    fn enter_brackets(&mut self, cx: &Cx, node: Node) -> Node;
}

impl Operands for Substitution<'_> {
    fn operands(&mut self, cx: &Cx, node: Node) -> Vec<Node> {
        let mut operands = Vec::new();
        for child in cx.children(node) {
            let is_assigned = cx.kind(node).is_update() && cx.child(node, 0) == Some(child);
            let used = cx.converted(child);
            match cx.kind(used) {
                _ if is_assigned => {
                    let variable = self.shown_inside_brackets(cx, child);
                    operands.extend(self.operands(cx, variable));
                }
                Kind::List | Kind::TypeArguments => operands.extend(self.operands(cx, used)),
                _ if cx.production(child).sort == sort::EXPRESSION => operands.push(used),
                _ => {}
            }
        }

        operands
    }

    fn shown_inside_brackets(&mut self, cx: &Cx, node: Node) -> Node {
        let depth = self.depth();
        let shown = self.enter_brackets(cx, node);
        self.leave(depth);
        shown
    }

    fn enter_brackets(&mut self, cx: &Cx, node: Node) -> Node {
        let (mut shown, _) = self.enter(node);
        while cx.kind(shown) == Kind::Parenthesized {
            (shown, _) = self.enter(cx.converted(ast::Parenthesized(cx, shown).inner()));
        }
        shown
    }
}

/// Whether evaluating an operand has no effect, and gives the same after the code in `later`.
pub(super) fn may_wait(
    cx: &Cx,
    substitution: &mut Substitution,
    updates: &Updates,
    operand: Node,
    later: Span,
) -> bool {
    let shown = substitution.shown_inside_brackets(cx, operand);
    match cx.kind(shown) {
        Kind::Literal | Kind::This | Kind::Super | Kind::ClassLiteral | Kind::Lambda => true,
        _ if cx.production(shown).sort == sort::TYPE => true,
        _ if cx.results.meanings.known(operand).is_some() && cx.constant(operand).is_some() => true,
        // A bound reference evaluates its receiver, and throws if that is null.
        Kind::MethodReference => {
            let target = ast::MethodReference(cx, shown).target();
            matches!(cx.kind(target), Kind::This | Kind::Super)
                || meaning(cx, target).symbol == Symbol::Type
        }
        kind @ (Kind::Name | Kind::Select) => match meaning(cx, shown).symbol {
            Symbol::Package(_) | Symbol::Type => true,
            Symbol::Local { .. } => !updates.may_assign(cx.name(shown), later),
            // Reading another class's field may initialise that class.
            Symbol::Field(field) => {
                kind == Kind::Name
                    && cx.field_flags(field).has(Flags::FINAL)
                    && cx.enclosing_class(shown) == Some(field.class)
            }
            _ => false,
        },
        _ => false,
    }
}
