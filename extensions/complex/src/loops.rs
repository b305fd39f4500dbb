//! Keeps the parts of a local variable in two doubles while a loop updates it.
//!
//! The JIT compiler removes the objects of one pass through a loop, but not one that is carried
//! into the next pass. The variable is still assigned, so a debugger sees it, and so does any use
//! that is not arithmetic.

use crate::is_complex;
use ablej_host::{Cx, Kind, Name, Node, Registry, Symbol, Template, ast};
use std::collections::{BTreeMap, HashMap, HashSet};

static PARTS: Template = Template::statement(
    "double #real = ablej.runtime.ComplexMath.real($z:name), #imag = \
     ablej.runtime.ComplexMath.imag($z:name);",
);
static WITH_PARTS: Template = Template::statement("{ $parts:statements $loop:statement }");
static READ: Template = Template::expression("ablej.runtime.Complex.valueOf(#real, #imag)");
static WRITE: Template = Template::expression(
    "ablej.runtime.ComplexMath.stored($assignment, \
        #real = ablej.runtime.ComplexMath.real($z:name), #imag = ablej.runtime.ComplexMath.imag($z:name))",
);

pub fn register(registry: &mut Registry) {
    registry.finish(split_carried_variables).using(&[&PARTS, &WITH_PARTS, &READ, &WRITE]);
}

fn split_carried_variables(cx: &Cx) {
    // An optimiser may remove an initial value that it sees no use of, and the parts would be one.
    // The parts are only for speed, and make the loop hard to read.
    if cx.is_optimizing() || cx.wants_readable_output() || !cx.has_changes() {
        return;
    }

    let mut loops: BTreeMap<usize, Vec<Node>> = BTreeMap::new();
    for assignment in cx.nodes_of(Kind::Assign.production()) {
        if let Some((outermost, identifier)) = carried_by(cx, assignment) {
            loops.entry(outermost.index()).or_default().push(identifier);
        }
    }

    for (index, variables) in loops {
        let statement = Node::from_index(index);
        let parts = split(cx, statement, &variables);
        cx.replace(
            statement,
            cx.expand(statement, &WITH_PARTS).with("parts", parts).with("loop", statement).build(),
        );
    }
}

/// The outermost loop that the assigned variable outlives, and the variable, if it surely has a
/// value before that.
fn carried_by(cx: &Cx, assignment: Node) -> Option<(Node, Node)> {
    let target = cx.unparenthesized(ast::Assign(cx, assignment).target());
    if cx.kind(target) != Kind::Name || !is_complex(cx, target) {
        return None;
    }
    let Symbol::Local { identifier, declaration, .. } = cx.symbol(target) else { return None };

    let has_value = match cx.kind(declaration) {
        Kind::Parameter => true,
        // A `case` label can jump past an initial value.
        Kind::Declarator => {
            ast::Declarator(cx, declaration).value().is_some()
                && !cx.span(declaration).contains(cx.span(assignment))
                && cx
                    .ancestors(declaration)
                    .nth(1)
                    .is_some_and(|place| cx.kind(place) != Kind::SwitchBlock)
        }
        _ => false,
    };

    let written = cx.origin(assignment);
    let declared = cx.span(identifier).start;
    let inside = cx.ancestors(written).take_while(|&above| cx.span(above).start > declared);

    // A block around a labelled loop would part it from its label, and one around any loop would
    // hide what it declares.
    let is_bare_loop = |&above: &Node| {
        cx.kind(above).is_loop()
            && !cx.is_generated(above)
            && !declares_variables(cx, above)
            && cx.parent(above).is_some_and(|parent| cx.kind(parent) != Kind::Labeled)
    };

    Some((inside.filter(is_bare_loop).last().filter(|_| has_value)?, identifier))
}

/// Whether a pattern in the loop's condition may bring variables into scope after the loop.
fn declares_variables(cx: &Cx, statement: Node) -> bool {
    let condition = match cx.kind(statement) {
        Kind::While => Some(ast::While(cx, statement).condition()),
        Kind::Do => Some(ast::Do(cx, statement).condition()),
        Kind::For => ast::For(cx, statement).condition(),
        _ => None,
    };
    condition.is_some_and(|condition| !cx.matched_when(condition, false).is_empty())
}

/// Redirects the variables' uses in the loop, and returns the declarations of their parts.
fn split(cx: &Cx, statement: Node, variables: &[Node]) -> Vec<Node> {
    let start = |at, template, [z, real, imag]: [Name; 3]| {
        cx.expand(at, template).with("real", real).with("imag", imag).with("z", z)
    };
    let mut names = HashMap::new();
    let mut declarations = Vec::new();
    for &identifier in variables {
        names.entry(identifier).or_insert_with(|| {
            let new = [cx.name(identifier), cx.fresh("real"), cx.fresh("imag")];
            declarations.push(start(statement, &PARTS, new).build());
            new
        });
    }

    let names_of = |node: Node| {
        let name = Some(cx.bare(node)).filter(|&node| cx.kind(node) == Kind::Name)?;
        if let Symbol::Local { identifier, .. } = cx.symbol(name) {
            names.get(&identifier).copied()
        } else {
            None
        }
    };

    // Code in a class, a lambda or a sequence may be printed in another method, which cannot see
    // the parts.
    let mut pending = vec![(statement, true)];
    let mut seen = HashSet::new();
    while let Some((node, sees_parts)) =
        pending.pop().map(|(node, sees_parts)| (cx.effective(node), sees_parts))
    {
        if !seen.insert(node) {
            continue;
        }

        match cx.kind(node) {
            Kind::Assign if let Some(names) = names_of(ast::Assign(cx, node).target()) => {
                cx.replace(node, start(node, &WRITE, names).with("assignment", node).build())
            }
            Kind::Call if sees_parts && is_runtime_call(cx, node) => {
                let reads = cx
                    .arguments(node)
                    .into_iter()
                    .filter_map(|argument| Some((argument, names_of(argument)?)));
                reads.for_each(|(read, names)| cx.replace(read, start(read, &READ, names).build()));
            }
            _ => {}
        }

        let sees_parts =
            sees_parts && !matches!(cx.kind(node), Kind::Body | Kind::Sequence | Kind::Lambda);
        pending.extend(cx.children(node).map(|child| (child, sees_parts)));
    }

    declarations
}

fn is_runtime_call(cx: &Cx, call: Node) -> bool {
    let is_ours = |target| {
        ["Complex", "ComplexMath"].iter().any(|class| cx.type_of(target) == cx.runtime_class(class))
    };
    cx.is_generated(call) && ast::Call(cx, call).target().is_some_and(is_ours)
}
