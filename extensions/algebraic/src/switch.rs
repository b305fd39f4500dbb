//! A switch over patterns forwards to a chain of `if`s, with its arms in the order in which they
//! were written.

use crate::arms::{Arm, Label, check_coverage, labels, read_arms};
use crate::case::{algebraic_class, instance_of};
use crate::guards::GUARDED;
use crate::matching::{self, Matcher};
use crate::names::{cases_in_scope, qualifier};
use crate::pattern::Variable;
use crate::reader::Reader;
use crate::syntax::{MATCH, MATCH_VALUE, Match};
use crate::unspeakable;
use ablej_coverage::TooComplex;
use ablej_host::{
    Cx, FORWARD, Flags, Head, Kind, Node, Place, Production, Registry, Template, Type, ast,
    production, sort,
};
use ablej_inference::switch_results;

/// Gives nodes that the forward leaves out the scope of the node that it stands for.
static ADOPTER: Production = Production::new("adopter", sort::PART, &[sort::ANY]).repeating();

production! {
    /// The declarations of a pattern's variables, then the user's statements.
    static ARM = "arm": STATEMENT, ArmBody { rest statements: ANY } = must_yield: bool
}

production! {
    /// A statement that `break` leaves. Its forward is sealed, so its `switch` cannot be claimed
    /// and lead back here.
    static BREAKABLE = "breakable": STATEMENT, Breakable { one body: STATEMENT }
}

production! {
    /// The value that a block yields. Its forward is sealed too.
    static YIELDED = "yielded": EXPRESSION, Yielded { one body: STATEMENT }
}

static WHOLE: Template = Template::statement(
    "{ final $Type #subject = $value; if (#subject == null) throw new \
     java.lang.NullPointerException(); $arms:statement }",
);
static WITH_EXACT: Template =
    Template::statement("{ final var #exact = $value; $whole:statement }");
static NAME: Template = Template::expression("$name");
static IF: Template = Template::statement("if ($test) $arm:statement");
static IF_ELSE: Template = Template::statement("if ($test) $arm:statement else $others:statement");
static UNMATCHED: Template = Template::statement(
    "throw new java.lang.NullPointerException(\"no pattern matches, because a component is \
     null\");",
);
/// To Java this can complete normally, though definite assignment knows that the body always runs.
static COMPLETING: Template = Template::statement("if (true) $body:statement");
static BLOCK: Template = Template::statement("{ $body:statements }");
static SWITCH: Template = Template::statement("switch (0) { default: $body:statement }");
static SWITCH_VALUE: Template = Template::expression("switch (0) { default -> $body:statement }");
static YIELD: Template = Template::statement("yield $value;");

pub(crate) fn register(registry: &mut Registry) {
    for (kind, production) in [(Kind::Switch, &MATCH), (Kind::SwitchExpression, &MATCH_VALUE)] {
        registry.claim(kind.production(), claim).building(&[production]);
        registry
            .forward(production, forward)
            .using(&[&WHOLE, &IF, &IF_ELSE, &UNMATCHED, &COMPLETING, &YIELD, &BLOCK])
            .using(&[&WITH_EXACT, &NAME])
            .using(matching::TEMPLATES)
            .using(unspeakable::TEMPLATES)
            .building(&[&ADOPTER, &ARM, &BREAKABLE, &YIELDED, &GUARDED])
            .building(&[&matching::SAME_NUMBER, &unspeakable::EXACT_VALUE]);
    }

    registry.part(&ADOPTER);
    registry.sequence(&ARM);
    registry.check(&ARM, check_yields);
    registry
        .forward(&ARM, |cx, arm| {
            Some(
                cx.expand(arm, &BLOCK)
                    .with("body", Vec::from_iter(ArmBody(cx, arm).statements()))
                    .build(),
            )
        })
        .using(&[&BLOCK]);

    registry
        .forward(&BREAKABLE, |cx, node| {
            Some(cx.expand(node, &SWITCH).with("body", Breakable(cx, node).body()).build())
        })
        .sealed()
        .using(&[&SWITCH]);

    registry
        .forward(&YIELDED, |cx, node| {
            Some(cx.expand(node, &SWITCH_VALUE).with("body", Yielded(cx, node).body()).build())
        })
        .sealed()
        .using(&[&SWITCH_VALUE]);
    registry.typed(&YIELDED, yielded_type).reads(&[FORWARD.at(Place::Own)]);
}

/// A switch with patterns is taken even if its subject is wrong, since each pattern would be an
/// error to Java.
fn claim(cx: &Cx, node: Node) -> Option<Node> {
    let subject = ast::Switch(cx, node).subject();
    let block = ast::Switch(cx, node).block();
    let ty = cx.types().beyond_variables(cx.type_of(subject));

    // An enum's constants may be named like cases.
    if ty.class().is_some_and(|class| cx.class_flags(class).has(Flags::ENUM)) {
        return None;
    }

    let is_simple = |value: Node| {
        matches!(cx.kind(value), Kind::Name | Kind::Call) && qualifier(cx, value).is_none()
    };
    let is_no_variable =
        |value: Node| is_simple(value) && cx.lookup_variable(node, cx.name(value)).is_none();
    let is_case_pattern =
        |value| is_no_variable(value) && !cases_in_scope(cx, node, cx.name(value)).is_empty();
    let values = || labels(cx, block).flat_map(|label| ast::Case(cx, label).values());

    // The cases of the subject's class need not be in scope, so without that class the labels' form
    // must tell.
    let looks_like_patterns = || {
        values().any(|value| cx.kind(value) == Kind::Call)
            || (values().next().is_some() && values().all(is_no_variable))
    };

    let is_ours = algebraic_class(cx, ty).is_some()
        || values().any(is_case_pattern)
        || (ty.is_unknown() && looks_like_patterns());
    is_ours.then(|| {
        cx.build(
            node,
            if cx.kind(node) == Kind::Switch { &MATCH } else { &MATCH_VALUE },
            0,
            [subject, block],
        )
    })
}

fn forward(cx: &Cx, node: Node) -> Option<Node> {
    let subject = Match(cx, node).subject();
    let block = Match(cx, node).block();
    // The labels must not get their scope by way of the statements before them.
    cx.build(node, &ADOPTER, 0, labels(cx, block));
    let mut reader = Reader::new(cx);
    let ty = subject_type(cx, subject, &mut reader);
    let arms = read_arms(cx, block, ty, &mut reader);
    let is_exhaustive = !reader.has_errors
        && check_coverage(cx, node, ty, &arms, &reader.catalogue).unwrap_or_else(|TooComplex| {
            cx.error(subject, "limit", "this switch's patterns are too complex to check")
                .help("split it in two");
            false
        });

    // The patterns' variables get all of the type, but the subject's variable must spell it.
    let name = cx.fresh("subject");
    let exact_name = if unspeakable::is_needed(cx, ty) { cx.fresh("exact") } else { name };
    let matcher = Matcher {
        cx,
        catalogue: &reader.catalogue,
        subject: name,
        ty: cx.nameable(ty, subject),
        exact: (exact_name, ty),
        held: Default::default(),
    };

    if cx.is(node, &MATCH_VALUE) {
        let body = with_subject(&matcher, node, chain(&matcher, node, &arms, true));
        return Some(cx.build(node, &YIELDED, 0, [body]));
    }

    let chain = chain(&matcher, node, &arms, is_exhaustive).map(|chain| {
        let chain = cx.build(node, &BREAKABLE, 0, [chain]);
        if reader.has_errors {
            // A switch with an error may cover anything, so an unknown test keeps the flow
            // analyses from giving follow-on errors.
            cx.expand(node, &IF).with("test", cx.erroneous(node)).with("arm", chain).build()
        } else if is_exhaustive && is_followed(cx, cx.origin(node)) {
            cx.expand(node, &COMPLETING).with("body", chain).build()
        } else {
            chain
        }
    });
    Some(with_subject(&matcher, node, chain))
}

/// Evaluates the subject into the matcher's variables, and then runs the `arms`.
fn with_subject(matcher: &Matcher, node: Node, arms: Option<Node>) -> Node {
    let cx = matcher.cx;
    let subject = Match(cx, node).subject();
    let mut statements = matcher.held.take().declarations;
    statements.extend(arms);
    let whole = |value: Node| {
        let whole = cx.expand(node, &WHOLE).with("Type", matcher.ty).with("arms", statements);
        whole.with("subject", matcher.subject).with("value", value).build()
    };

    let (exact, _) = matcher.exact;
    if exact == matcher.subject {
        return whole(subject);
    }

    let whole = whole(cx.expand(node, &NAME).with("name", exact).build());
    let outer = cx.expand(node, &WITH_EXACT).with("exact", exact);
    outer.with("value", subject).with("whole", whole).build()
}

/// The subject's algebraic class; unknown after an error.
fn subject_type(cx: &Cx, subject: Node, reader: &mut Reader) -> Type {
    let ty = cx.value_type(subject);
    match algebraic_class(cx, ty) {
        Some(algebraic) if reader.admit(algebraic, subject).is_some() => {
            return instance_of(cx, algebraic, ty);
        }
        None if !ty.is_unknown() => {
            let message =
                format!("patterns need a value of an algebraic class, not `{}`", cx.show(ty));
            cx.error(subject, "type-mismatch", message);
        }
        _ => {}
    }

    reader.has_errors = true;
    Type::UNKNOWN
}

/// The statement that runs the first arm which matches.
fn chain(matcher: &Matcher, node: Node, arms: &[Arm], is_exhaustive: bool) -> Option<Node> {
    let cx = matcher.cx;
    let gives_value = cx.is(node, &MATCH_VALUE);
    let default = arms.iter().position(|arm| arm.is_default);

    // A `default` normally keeps its place, and tests that no later label matches. That would
    // evaluate a later guard twice, so in that event it moves to the end.
    let moved = default.filter(|&index| arms[index + 1..].iter().any(Arm::has_guard));
    let mut others = match moved {
        Some(index) => Some(arm_body(matcher, &arms[index], &arms[index].variables, gives_value)),
        None => (is_exhaustive || default.is_some()).then(|| cx.expand(node, &UNMATCHED).build()),
    };

    for (index, arm) in arms.iter().enumerate().rev() {
        let later = &arms[index + 1..];
        if moved == Some(index) {
            continue;
        }

        // Labels that share the moved arm still come before the later ones.
        let unless_shared = |test| match moved.filter(|&moved| moved < index) {
            Some(moved) if arms[moved].labels.len() > 1 => {
                let is_free = matcher.none(arm.start, &tests(matcher, &arms[moved..=moved]));
                matcher.all(arm.start, &[is_free, test])
            }
            _ => test,
        };

        let link = match &arm.labels[..] {
            _ if arm.is_default && later.is_empty() && !arm.has_guard() => {
                arm_body(matcher, arm, &arm.variables, gives_value)
            }
            [Label { patterns, guard: Some(guard) }] => {
                let test = unless_shared(matcher.any(arm.start, &matcher.matches_each(patterns)));
                guarded_link(matcher, arm, [test, *guard], gives_value, others)
            }
            _ => {
                let mut ways = tests(matcher, std::slice::from_ref(arm));
                ways.extend(
                    arm.is_default.then(|| matcher.none(arm.start, &tests(matcher, later))),
                );
                let body = arm_body(matcher, arm, &arm.variables, gives_value);
                branch(cx, arm, unless_shared(matcher.any(arm.start, &ways)), body, others)
            }
        };
        others = Some(link);
    }

    others
}

/// A test for each pattern of these arms; or one for each label that has a guard.
fn tests(matcher: &Matcher, arms: &[Arm]) -> Vec<Node> {
    let mut tests = Vec::new();
    for label in arms.iter().flat_map(|arm| &arm.labels) {
        let matches = matcher.matches_each(&label.patterns);
        match label.guard {
            Some(guard) => tests.push(matcher.all(guard, &[matcher.any(guard, &matches), guard])),
            None => tests.extend(matches),
        }
    }

    tests
}

fn branch(cx: &Cx, arm: &Arm, test: Node, body: Node, others: Option<Node>) -> Node {
    let link = cx.expand(arm.start, if others.is_some() { &IF_ELSE } else { &IF });
    cx.anchored(link.with("test", test).with("arm", body).with("others", others).build())
}

/// The guard needs the pattern's variables, so it is tested inside the `if` that declares them.
/// The `others` then follow that `if`, since both a failed pattern and a failed guard lead there.
fn guarded_link(
    matcher: &Matcher,
    arm: &Arm,
    [test, guard]: [Node; 2],
    gives_value: bool,
    others: Option<Node>,
) -> Node {
    let cx = matcher.cx;
    let body = arm_body(matcher, arm, &[], gives_value);
    let guarded = cx.build(arm.start, &GUARDED, gives_value.into(), [guard, body]);
    let declarations = arm.variables.iter().map(|variable| matcher.declaration(variable));
    let matched = cx.build(arm.start, &ARM, false.into(), declarations.chain([guarded]));

    let statements = [branch(cx, arm, test, matched, None)].into_iter().chain(others);
    cx.expand(arm.start, &BLOCK).with("body", Vec::from_iter(statements)).build()
}

/// The declarations of `variables`, and then the arm's statements.
fn arm_body(matcher: &Matcher, arm: &Arm, variables: &[Variable], must_yield: bool) -> Node {
    let cx = matcher.cx;
    let declarations = variables.iter().map(|variable| matcher.declaration(variable));
    let body = |statements: &[Node]| {
        cx.build(arm.start, &ARM, must_yield.into(), declarations.chain(statements.iter().copied()))
    };
    match arm.statements[..] {
        // After an arrow a value stands without its `yield`.
        [value]
            if must_yield
                && cx.kind(value) == Kind::Yield
                && ast::Case(cx, arm.start).has_arrow() =>
        {
            let spelled =
                cx.expand(value, &YIELD).with("value", ast::Yield(cx, value).value()).build();
            let body = body(&[spelled]);
            cx.build(spelled, &ADOPTER, 0, [value]);
            body
        }
        _ => body(&arm.statements),
    }
}

/// The type of a sealed `switch` is a mere representation, so this finds the type that it stands
/// for.
fn yielded_type(cx: &Cx, node: Node) -> Type {
    let Some(switch) = cx.forward(node) else { return Type::UNKNOWN };
    let represented = cx.type_of(switch);
    let results = switch_results(cx, switch).into_iter().map(|result| cx.type_of(result));
    cx.expected_type(switch)
        .into_iter()
        .chain(results)
        .find(|&ty| cx.erased(ty) == represented)
        .unwrap_or(represented)
}

fn check_yields(cx: &Cx, arm: Node) {
    if ArmBody(cx, arm).must_yield() && cx.completes_normally(arm) {
        let message = "this case can end without giving a value; it needs a `yield` or a `throw`";
        cx.error(Head(cx.origin(arm)), "missing-yield", message);
    }
}

/// Whether another statement comes right after this one.
fn is_followed(cx: &Cx, statement: Node) -> bool {
    let Some(parent) = cx.parent(statement).filter(|_| cx.slot(statement).is_some()) else {
        return false;
    };

    match cx.kind(parent) {
        Kind::Labeled => is_followed(cx, parent),
        Kind::If | Kind::Do => false,
        _ => cx
            .children(parent)
            .skip_while(|&sibling| sibling != statement)
            .nth(1)
            .is_some_and(|next| cx.kind(next) != Kind::Case),
    }
}
