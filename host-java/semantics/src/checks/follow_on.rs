//! Withdraws errors that a missing or misspelt class may have caused.
//!
//! An unresolved type is unknown, and nothing more is said of it. But it also spoils what is built
//! from it: `extends Box<Missing>` makes the supertype raw, and a generic method with an unknown
//! parameter infers `Object`. Such types look sound, and would draw errors far from the mistake.
//! This pass looks at each error afterwards, so a correct program pays nothing for it.

use crate::{Class, Cx, Finding, Kind, Method, Name, Node, Span, Symbol, Type, ast};
use ablej_types::symbols::Sources;
use rustc_hash::FxHashSet;

/// The errors that a spoilt type can cause in an expression.
const OF_EXPRESSIONS: &[&str] = &[
    "ambiguous-call",
    "bad-cast",
    "bad-function",
    "bad-operand",
    "cannot-infer",
    "not-an-array",
    "not-iterable",
    "type-mismatch",
    "uncaught-exception",
    "unknown-member",
    "unknown-method",
    "wrong-arguments",
];

/// The errors that it can cause in comparing a class with its supertypes.
const OF_CLASSES: &[&str] = &["abstract-method", "bad-override", "bad-supertype", "erasure-clash"];

/// The errors that it can cause in comparing the clauses of a `try` or the labels of a `switch`.
const OF_BRANCHES: &[&str] =
    &["bad-case", "not-exhaustive", "unreachable-case", "unreachable-catch"];

/// Returns the place of the first error that it withdraws.
pub(super) fn withdraw(cx: &Cx) -> Option<Node> {
    let mut first = None;
    cx.withdraw_errors(|error: &Finding| {
        let is_spoilt: fn(&Cx, Node, Span) -> bool = match error.code {
            _ if error.file != cx.file.id => return false,
            code if OF_EXPRESSIONS.contains(&code) => is_expression_spoilt,
            code if OF_CLASSES.contains(&code) => |cx, node, _| is_declaration_spoilt(cx, node),
            code if OF_BRANCHES.contains(&code) => |cx, node, _| are_branches_spoilt(cx, node),
            _ => return false,
        };

        let node = cx.node_at(error.span);
        let follows = is_spoilt(cx, node, error.span);
        first = first.or(follows.then_some(node));
        follows
    });

    first
}

/// Whether the class, or one of its supertypes, names a supertype with an unknown type argument.
fn has_spoilt_supertype(cx: &Cx, class: Class) -> bool {
    let symbols = cx.symbols();
    let is_spoilt = |class: Class| {
        let Some(site) = symbols.site(class, None) else { return false };
        // An anonymous class has no parents if an error kept its `<>` from being inferred.
        let Some(written) = cx.parents(class, site) else { return true };

        // A supertype that is unknown as a whole is no parent, and makes the class incomplete.
        let is_raw = |parent: &Type| cx.types().is_raw(*parent);
        written.contains(&Type::UNKNOWN) && cx.direct_supertypes(class).iter().any(is_raw)
    };
    cx.level >= 5 && symbols.lineage(class).any(is_spoilt)
}

/// Whether a type has a part that is unknown or whose bounds or supertypes are spoilt. Inference
/// and overload resolution also go wrong on a class that is merely incomplete.
fn is_type_spoilt(cx: &Cx, ty: Type, counts_incomplete: bool) -> bool {
    let mut seen = FxHashSet::default();
    let mut pending = vec![ty];
    while let Some(ty) = pending.pop() {
        let is_spoilt = cx.types().mentions(ty, &mut |part| {
            if part.is_variable() && seen.insert(part) {
                pending.push(cx.types().upper_bound(part));
            }
            part.class().is_some_and(|class| {
                (counts_incomplete && cx.is_incomplete(class)) || has_spoilt_supertype(cx, class)
            })
        });
        if is_spoilt || ty.is_unknown() {
            return true;
        }
    }

    false
}

fn is_signature_spoilt(cx: &Cx, method: Method, counts_incomplete: bool) -> bool {
    let signature = cx.signature(method);
    let variables = cx.symbols().method_type_parameters(method);
    let mut types = signature.parameters.iter().chain([&signature.result]).chain(variables);
    types.any(|&ty| is_type_spoilt(cx, ty, counts_incomplete))
}

/// For an error on a method, or on the class that inherits or lacks one.
fn is_declaration_spoilt(cx: &Cx, node: Node) -> bool {
    let declares = |&above: &Node| matches!(cx.kind(above), Kind::Method | Kind::Class | Kind::New);
    let Some(declaration) = [node].into_iter().chain(cx.ancestors(node)).find(declares) else {
        return false;
    };

    let (class, name) = match cx.kind(declaration) {
        Kind::Method => (cx.enclosing_class(declaration), Some(cx.name(declaration))),
        Kind::New if ast::New(cx, declaration).body().is_none() => (None, None),
        _ => (Some(cx.declared_class(declaration)), None),
    };
    let Some(class) = class else { return false };

    // Methods are compared only with their namesakes, in other classes.
    let methods: Vec<Method> =
        cx.symbols().lineage(class).flat_map(|owner| cx.declared_methods(owner)).collect();
    let has_namesake = |method: Method| {
        let is_namesake = |other: &Method| cx.method_name(*other) == cx.method_name(method);
        methods.iter().filter(|other| other.class != method.class).any(is_namesake)
    };
    let is_compared = |method: Method| match name {
        Some(name) => cx.method_name(method) == name,
        None => cx.method_name(method) != Name::CONSTRUCTOR && has_namesake(method),
    };

    let is_spoilt =
        |&method: &Method| is_compared(method) && is_signature_spoilt(cx, method, false);
    has_spoilt_supertype(cx, class) || methods.iter().any(is_spoilt)
}

/// An incomplete class counts as a subtype of every other, so its branch seems to be taken already.
fn are_branches_spoilt(cx: &Cx, node: Node) -> bool {
    let branches =
        |&above: &Node| matches!(cx.kind(above), Kind::Try | Kind::Switch | Kind::SwitchExpression);
    let Some(statement) = [node].into_iter().chain(cx.ancestors(node)).find(branches) else {
        return false;
    };

    let heads: Vec<Node> = if cx.kind(statement) == Kind::Try {
        let clauses = ast::Try(cx, statement).catches().map(|clause| cx.effective(clause));
        clauses.map(|clause| ast::Catch(cx, clause).parameter()).collect()
    } else {
        let switch = ast::Switch(cx, statement);
        let labels = switch.items().filter(|&item| cx.kind(item) == Kind::Case);
        labels.flat_map(|label| ast::Case(cx, label).values()).chain([switch.subject()]).collect()
    };

    let parts = heads.into_iter().flat_map(|head| cx.descendants(head));
    let mut classes = parts.filter_map(|part| cx.results.meanings.known(part)?.ty.class());
    classes.any(|class| cx.is_incomplete(class))
}

/// For an error at `place`, which is in the expression `node`.
fn is_expression_spoilt(cx: &Cx, node: Node, place: Span) -> bool {
    let call = cx.parent_of_kind(node, Kind::Call).filter(|_| cx.kind(node) == Kind::Identifier);
    if call.is_some_and(|call| is_unknown_call(cx, call)) {
        return false;
    }

    let parts = parts_behind(cx, node);
    let has_inference = parts.iter().any(|&part| {
        let is_generic = |&method: &Method| !cx.symbols().method_type_parameters(method).is_empty();
        matches!(cx.kind(part), Kind::Lambda | Kind::MethodReference)
            || cx.is_diamond(part)
            || candidates(cx, part).iter().any(is_generic)
    });

    parts.iter().any(|&part| {
        let Some(meaning) = cx.results.meanings.known(part) else { return false };
        let is_failed_call = meaning.ty.is_unknown() && cx.span(part).contains(place);
        let is_spoilt = |method| is_signature_spoilt(cx, method, true);

        // The error itself leaves types unknown, so those count only where they have another cause.
        (!meaning.ty.is_unknown() && is_type_spoilt(cx, meaning.ty, has_inference))
            || (has_inference && is_unresolved(cx, part, meaning.ty, meaning.symbol))
            || ((has_inference || is_failed_call)
                && candidates(cx, part).into_iter().any(is_spoilt))
            || (is_failed_call && may_lack_import(cx, part))
            || is_inherited_raw(cx, part, meaning.symbol)
            || has_spoilt_function(cx, part)
    })
}

/// The nodes that have a say in the types of an expression: all of the outermost expression around
/// it, the variable that receives that, and whatever gives an inferred variable in it its type.
fn parts_behind(cx: &Cx, node: Node) -> Vec<Node> {
    let mut roots = FxHashSet::default();
    let mut pending = vec![outermost(cx, node)];
    let mut parts = Vec::new();
    while let Some(part) = pending.pop() {
        parts.push(part);
        match cx.kind(part) {
            Kind::Body => {}
            Kind::ForEach => pending.push(ast::ForEach(cx, part).group()),
            _ => pending.extend(cx.children(part)),
        }

        let symbol = cx.results.meanings.known(part).map(|meaning| meaning.symbol);
        if let Some(Symbol::Local { declaration, .. }) = symbol
            && !cx.is_generated(declaration)
            && cx.is_inferred(declaration)
            && roots.insert(outermost(cx, declaration))
        {
            pending.push(outermost(cx, declaration));
        }
    }

    // A `return` in a method gets its target from the method's result type.
    let member = cx.enclosing_member(node).filter(|&member| cx.kind(member) == Kind::Method);
    let returns = cx.kind(parts[0]) == Kind::Return;
    parts.extend(member.filter(|_| returns).and_then(|method| ast::Method(cx, method).result()));
    parts
}

/// The declarator or the statement whose expression holds the node. A `return` or a `yield` leads
/// on to the lambda or the `switch` that it gives a value.
fn outermost(cx: &Cx, mut node: Node) -> Node {
    loop {
        let next = match cx.kind(node) {
            Kind::Return => cx.enclosing_lambda(node),
            Kind::Yield => cx.yield_target(node),
            Kind::Declarator | Kind::ForEach | Kind::ExpressionStatement => None,
            _ => cx.parent(node).filter(|&parent| {
                let is_statement = cx.production(parent).sort == crate::sort::STATEMENT;
                let takes_value = matches!(
                    cx.kind(parent),
                    Kind::Return | Kind::Yield | Kind::ForEach | Kind::ConstructorCall
                );
                let is_declaration = cx.production(parent).sort == crate::sort::DECLARATION;
                (takes_value || !is_statement) && !is_declaration
            }),
        };
        match next.filter(|&next| !cx.is_generated(next)) {
            Some(next) => node = next,
            None => return node,
        }
    }
}

/// The methods or constructors that a call, a creation or a method reference chooses from.
fn candidates(cx: &Cx, node: Node) -> Vec<Method> {
    let known_type = |node| cx.results.meanings.known(node).map_or(Type::UNKNOWN, |known| known.ty);
    let members_of = |target| {
        let ty = known_type(target);
        let members = ty.is_reference().then(|| cx.members_named(ty, cx.name(node)));
        members.into_iter().flatten().map(|member| member.method).collect()
    };

    if let Some(Symbol::Method(chosen)) = cx.results.meanings.known(node).map(|known| known.symbol)
    {
        return vec![chosen];
    }
    match cx.kind(node) {
        Kind::MethodReference => members_of(ast::MethodReference(cx, node).target()),
        Kind::Call if let Some(target) = ast::Call(cx, node).target() => members_of(target),
        Kind::Call => match cx.lookup_methods(node, cx.name(node)) {
            Some(class) if cx.method_level(node, cx.name(node)).is_some() => {
                cx.methods_named(class, cx.name(node)).to_vec()
            }
            _ => cx.imported_methods(cx.name(node)),
        },
        Kind::New => constructors(cx, known_type(ast::New(cx, node).class()).class()),
        Kind::ConstructorCall => {
            let class = cx.enclosing_class(node);
            let is_super = ast::ConstructorCall(cx, node).is_super();
            constructors(
                cx,
                class.and_then(|class| if is_super { cx.superclass(class) } else { Some(class) }),
            )
        }
        _ => Vec::new(),
    }
}

fn constructors(cx: &Cx, class: Option<Class>) -> Vec<Method> {
    class.map(|class| cx.constructors(class)).unwrap_or_default()
}

fn is_unknown_call(cx: &Cx, node: Node) -> bool {
    cx.kind(node) == Kind::Call
        && ast::Call(cx, node).target().is_none()
        && cx.lookup_methods(node, cx.name(node)).is_none()
}

/// Whether an unqualified call may mean a method that a broken import would have given.
fn may_lack_import(cx: &Cx, node: Node) -> bool {
    cx.kind(node) == Kind::Call
        && ast::Call(cx, node).target().is_none()
        && cx.has_broken_static_import(cx.name(node))
}

/// Whether the node is unknown because a name denotes nothing, or is declared with such a type.
fn is_unresolved(cx: &Cx, node: Node, ty: Type, symbol: Symbol) -> bool {
    let is_member_of_incomplete = |target: Option<Node>| {
        let known = target.and_then(|target| cx.results.meanings.known(target));
        known.is_some_and(|known| !known.ty.is_unknown() && is_type_spoilt(cx, known.ty, true))
    };

    // A name that denotes nothing is taken for a package, until what follows it shows otherwise.
    let qualifies_name = || {
        let whole = cx.parent(node).and_then(|parent| cx.results.meanings.known(parent));
        whole.is_some_and(|whole| matches!(whole.symbol, Symbol::Package(_) | Symbol::Type))
    };

    ty.is_unknown()
        && match (cx.kind(node), symbol) {
            (_, Symbol::Local { declaration, .. }) => !cx.is_inferred(declaration),
            (_, Symbol::Package(_)) => !qualifies_name(),
            (Kind::Name | Kind::TypeName, _) | (_, Symbol::Field(_)) => true,
            (Kind::Call, _) => {
                is_unknown_call(cx, node) || is_member_of_incomplete(ast::Call(cx, node).target())
            }
            _ => false,
        }
}

/// Whether a simple name denotes a member that the class around it has from a spoilt supertype.
fn is_inherited_raw(cx: &Cx, node: Node, symbol: Symbol) -> bool {
    let owners = match (cx.kind(node), symbol) {
        (Kind::Name, Symbol::Field(field)) => vec![field.class],
        (Kind::Call | Kind::ConstructorCall, _) => {
            candidates(cx, node).into_iter().map(|method| method.class).collect()
        }
        _ => return false,
    };

    let inherits = |class: Class| {
        owners.iter().any(|&owner| {
            owner != class && !cx.type_parameters(owner).is_empty() && cx.is_subclass(class, owner)
        })
    };
    let mut around = cx.levels(node).map(|level| level.frame.class);
    around.any(|class| inherits(class) && has_spoilt_supertype(cx, class))
}

/// Whether the node is a lambda or a method reference for a method with an unknown parameter.
fn has_spoilt_function(cx: &Cx, node: Node) -> bool {
    let function = cx.results.functions.get(node);
    function.is_some_and(|function| function.parameters.iter().any(|ty| ty.is_unknown()))
}
