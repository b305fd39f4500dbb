//! Which function gives each of Java's productions its meaning, and where the hooks of levels and
//! extensions come in.

use super::calls::{RESOLUTION, Resolution};
use super::{
    MEANING, Meaning, array_of, assignment, calls, constants, conversion, creation, expected, fail,
};
use super::{
    names, offered, operators, primaries, stand_ins, switches, type_names, update, usual_reads,
};
use crate::extend::claims::POLY_CLAIMABLE;
use crate::extend::language::{Hooks, TypeHooks};
use crate::{
    Cx, FORWARD, Kind, Language, Node, Place, Rule, Symbol, Trigger, Type, ast, diagnostics, sort,
};
use ablej_attribution::Grammar;

type Equation = fn(&Cx, Node) -> Meaning;

const EQUATIONS: &[(Kind, Equation)] = &[
    (Kind::PrimitiveType, |cx, node| Meaning::of_type(ast::PrimitiveType(cx, node).primitive())),
    (Kind::VoidType, |_, _| Meaning::of_type(Type::VOID)),
    (Kind::TypeName, type_names::type_name),
    (Kind::ArrayType, |cx, node| {
        let array = ast::ArrayType(cx, node);
        Meaning::of_type(array_of(cx, node, cx.type_of(array.element()), array.brackets()))
    }),
    (Kind::KnownType, |cx, node| Meaning::of_type(cx.stored_type(node))),
    (Kind::LibraryType, type_names::library_type),
    (Kind::InferredType, inferred_type),
    (Kind::Declarator, |cx, node| variable(cx, node, cx.parent(node).unwrap_or(node))),
    (Kind::Parameter, |cx, node| variable(cx, node, node)),
    (Kind::Literal, primaries::literal),
    (Kind::Name, names::simple_name),
    (Kind::Select, names::selection),
    (Kind::Call, |cx, node| calls::completed(cx, node, calls::call)),
    (Kind::ConstructorCall, |cx, node| calls::completed(cx, node, creation::constructor_call)),
    (Kind::New, |cx, node| calls::completed(cx, node, creation::creation)),
    (Kind::This, primaries::this),
    (Kind::Super, primaries::super_reference),
    (Kind::ClassLiteral, |cx, _| Meaning::value(cx.core().class.into())),
    (Kind::NewArray, primaries::array_creation),
    (Kind::ArrayInitializer, primaries::array_initializer),
    (Kind::Index, primaries::array_access),
    (Kind::Unary, operators::unary),
    (Kind::PreIncrement, assignment::increment),
    (Kind::PostIncrement, assignment::increment),
    (Kind::Binary, operators::binary),
    (Kind::CompoundAssign, assignment::compound),
    (Kind::Assign, assignment::plain),
    (Kind::InstanceOf, operators::instance_test),
    (Kind::Conditional, operators::conditional),
    (Kind::Cast, operators::cast),
    (Kind::Parenthesized, |cx, node| {
        Meaning::value(cx.value_type(ast::Parenthesized(cx, node).inner()))
    }),
    (Kind::Hole, |cx, node| cx.meaning(ast::Hole(cx, node).filling())),
    (Kind::Retyped, |cx, node| Meaning::value(cx.stored_type(node))),
    (Kind::Sequence, |cx, node| {
        Meaning::value(cx.sequence_value(node).map_or(Type::VOID, |value| cx.type_of(value)))
    }),
    (Kind::Switch, switches::subject),
    (Kind::SwitchExpression, |cx, node| {
        cx.known_forward(node).map_or(Meaning::UNKNOWN, |forward| cx.meaning(forward))
    }),
];

pub(crate) fn define(grammar: &mut Grammar<Cx>, hooks: &mut Hooks) {
    let mut open = Rule::new(Language::HOST, Trigger::Claim(Kind::CompoundAssign.production()));
    let mut sealed = Rule::new(Language::HOST, open.trigger);
    open.templates = [&update::OPEN_TEMPLATES[..], &[&offered::STATIC_CALL]].concat();
    open.is_sealed = false;
    sealed.templates = [&update::SEALED_TEMPLATES[..], &[&conversion::PINNED]].concat();
    hooks.rules.extend([open, sealed, Rule::new(Language::HOST, Trigger::Printing)]);
    hooks.runtimes.push(("Operands", update::OPERANDS));

    for &kind in Kind::ALL.iter().filter(|kind| kind.is_typed()) {
        let equation = equation_of(kind);
        grammar
            .define(&MEANING, kind.production(), move |cx, node| meaning(cx, node, kind, equation))
            .reads(&usual_reads());

        let forward = grammar.define(&FORWARD, kind.production(), |cx, node| cx.forward(node));
        if !matches!(kind, Kind::Hole | Kind::Retyped) {
            forward.reads(&[MEANING.at(Place::Own)]).is_total = false;
        }
    }

    define_resolutions(grammar);
    grammar
        .define(&expected::STANDS_ALONE, Kind::Conditional.production(), expected::stands_alone)
        .reads(&usual_reads());
    constants::define(grammar);
}

/// The types of the kinds that have no equation here are for levels to give.
fn equation_of(kind: Kind) -> Equation {
    let known = EQUATIONS.iter().find(|known| known.0 == kind);
    known.map_or(|_, _| Meaning::UNKNOWN, |known| known.1)
}

fn define_resolutions(grammar: &mut Grammar<Cx>) {
    let mut define = |kind: Kind, resolve: fn(&Cx, Node) -> Resolution| {
        let equation = move |cx: &Cx, node| stand_ins::resolved(cx, node, resolve(cx, node));
        grammar.define(&RESOLUTION, kind.production(), equation).reads(&usual_reads());
    };
    define(Kind::Call, calls::call);
    define(Kind::New, creation::creation);
    define(Kind::ConstructorCall, creation::constructor_call);
    for kind in POLY_CLAIMABLE {
        define(kind, |cx, node| match cx.kind(node) {
            Kind::MethodReference => stand_ins::claim_reference(cx, node).into(),
            kind => equation_of(kind)(cx, node).into(),
        });
    }

    let subject = |cx: &Cx, node| switches::subject(cx, node).into();
    grammar.define(&RESOLUTION, Kind::SwitchExpression.production(), subject).reads(&usual_reads());
}

#[inline]
fn meaning(cx: &Cx, node: Node, kind: Kind, equation: Equation) -> Meaning {
    let mut meaning = match cx.program.language.type_hooks(kind) {
        Some(hooks) => hooked(cx, node, hooks, equation),
        None => equation(cx, node),
    };
    if cx.level >= 5 && meaning.symbol != Symbol::Type {
        meaning.ty = as_value(cx, node, kind, meaning.ty);
    }
    if meaning.ty.holds_extension() {
        cx.note_possible_blank(kind, meaning);
        if kind != Kind::Retyped && cx.is_sealed(node) {
            meaning.ty = cx.erased(meaning.ty);
        }
    }

    meaning
}

fn hooked(cx: &Cx, node: Node, hooks: &TypeHooks, equation: Equation) -> Meaning {
    let resolution = (hooks.has_poly_claim && cx.level >= 5).then(|| cx.resolution(node));
    if let Some(Resolution::Forwarded(forward)) = resolution {
        return cx.meaning(forward);
    }

    let ruled = hooks
        .rules
        .iter()
        .rev()
        .find_map(|&(rule, type_of)| cx.under_rule(rule, || type_of(cx, node)));

    let mut meaning = match ruled {
        Some(ty) if cx.production(node).sort == sort::TYPE => Meaning::of_type(ty),
        Some(ty) => Meaning {
            ty,
            symbol: cx.results.referenced.get(node).map_or(Symbol::Value, Symbol::Method),
        },
        None if let Some(Resolution::Done(meaning)) = resolution => meaning,
        None => equation(cx, node),
    };

    if !meaning.ty.is_unknown() && cx.results.claimed.get(node).is_none() {
        cx.results.refining.borrow_mut().push((node, meaning));
        for (rule, refine) in &hooks.refinements {
            meaning.ty = cx.under_rule(*rule, || refine(cx, node, meaning.ty));
        }
        cx.results.refining.borrow_mut().pop();
    }

    meaning
}

/// The wildcards in the type of a value are captured (JLS 6.5.6.1, 15.12.3).
#[inline]
fn as_value(cx: &Cx, node: Node, kind: Kind, ty: Type) -> Type {
    let is_read = || {
        matches!(
            kind,
            Kind::Name | Kind::Select | Kind::Call | Kind::Index | Kind::Cast | Kind::Assign
        ) && assignment::update_of(cx, node).is_none()
    };

    match ty {
        _ if ty.has_wildcards() && is_read() => cx.types().capture(ty),
        _ if cx.types().is_fresh(ty) && cx.types().upper_bound(ty).is_extension() && is_read() => {
            cx.types().upper_bound(ty)
        }
        _ => ty,
    }
}

/// The type of a declarator or a parameter. `owner` is the node that has its written type.
fn variable(cx: &Cx, node: Node, owner: Node) -> Meaning {
    let written = ast::Parameter(cx, owner).ty();
    if cx.kind(written) != Kind::InferredType {
        return Meaning::value(array_of(
            cx,
            node,
            cx.type_of(written),
            ast::Parameter(cx, node).brackets(),
        ));
    }

    let declarer = cx.ancestors(node).find(|&above| cx.kind(above) != Kind::List).unwrap_or(node);
    let inferrers = cx.program.language.hooks.inferrers.iter();
    let mut inferrers = inferrers
        .filter(|(production, _)| *production == cx.production(declarer).number())
        .peekable();
    match inferrers.peek() {
        _ if ast::Parameter(cx, node).brackets() > 0 => {
            fail(cx, node, diagnostics::brackets_after_var())
        }
        Some(_) => {
            let mut types = inferrers.map(|(_, infer)| infer(cx, declarer, node));
            Meaning::value(types.find(|ty| !ty.is_unknown()).unwrap_or(Type::UNKNOWN))
        }
        None => fail(cx, written, diagnostics::misplaced_var()),
    }
}

fn inferred_type(cx: &Cx, node: Node) -> Meaning {
    match cx.parent(node).map(|parent| (parent, cx.kind(parent))) {
        Some((parameter, Kind::Parameter)) => Meaning::of_type(cx.type_of(parameter)),
        Some((local, Kind::Local | Kind::Field))
            if let Some(first) = ast::Local(cx, local).declarators().next() =>
        {
            Meaning::of_type(cx.type_of(first))
        }
        _ => fail(cx, node, diagnostics::misplaced_var()),
    }
}
