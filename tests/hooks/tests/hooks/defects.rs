//! The tour's grammar with other rules behind it, each with a mistake. Every run ends, and names
//! the extension.

use ablej_hook_tests::COMPOSITION;
use ablej_host::{
    Attribute, Composition, Cx, Edit, Extension, Family, Kind, Level, Node, Registry, Span,
    Template, sort,
};
use ablej_testing::{Project, Ran};
use ablej_tour::wrappers::{BLOCK, TYPE, VALUE, mark};
use std::sync::atomic::{AtomicUsize, Ordering};

const IN_VALUE: &str = "int n = just!(1);";
const IN_BLOCK: &str = "void f() { just! { } }";
const IN_TYPE: &str = "just![int] n;";

fn project(register: fn(&mut Registry)) -> Project {
    let broken =
        &*Box::leak(Box::new(Extension { name: "tour", summary: "", requires: &[], register }));
    let extensions = COMPOSITION
        .extensions
        .iter()
        .map(|&usual| if usual.name == "tour" { broken } else { usual });
    Project::new(&Composition { extensions: extensions.collect::<Vec<_>>().leak(), ..COMPOSITION })
}

fn translate(project: &Project, features: &str, member: &str) -> Ran {
    project.translate(
        &["--features", features],
        &[project.write("A.java", format!("class A {{\n{member}\n}}"))],
    )
}

#[track_caller]
fn blames(register: fn(&mut Registry), member: &str, problem: &str) {
    let ran = translate(&project(register), "tour", member);
    let is_right = |message: &ablej_testing::Message| {
        message.line == 2
            && message.text.contains("`tour` has a defect")
            && message.text.contains(problem)
    };

    assert!(
        ran.status == 1 && matches!(&ran.messages()[..], [only] if is_right(only)),
        "{}",
        ran.err
    );
}

/// `verify` refuses it, and a run stops all the same.
#[track_caller]
fn never_ends(register: fn(&mut Registry), member: &str, problem: &str) {
    blames(register, member, problem);
    let ran = project(register).ablej(["verify", "--features", "tour"]);
    assert!(
        ran.status == 1 && ran.err.contains("tour, termination: ") && ran.err.contains(problem),
        "{}",
        ran.err
    );
}

fn child(cx: &Cx, node: Node) -> Option<Node> {
    cx.children(node).next()
}

/// A `register` with the marker of `just!`, and these statements.
macro_rules! just {
    ($itself:ident => $($statement:expr);*) => {
        |$itself| {
            $itself.marker("just", mark);
            $($statement;)*
        }
    };
}

#[test]
fn a_node_that_forwards_to_itself() {
    never_ends(
        just!(registry => registry.forward(&VALUE, |_, node| Some(node))),
        IN_VALUE,
        "holds it again",
    );

    never_ends(
        just!(registry => registry.forward(&BLOCK, |_, node| Some(node))),
        IN_BLOCK,
        "holds it again",
    );

    never_ends(
        just!(registry => registry.claim(Kind::Name.production(), |_, node| Some(node))),
        "int n = odd;",
        "holds it again",
    );

    blames(
        just!(registry => registry.forward(&BLOCK, |cx, node| cx.parent(node))),
        IN_BLOCK,
        "holds it again",
    );
}

#[test]
fn two_nodes_that_forward_to_each_other() {
    fn sibling(cx: &Cx, node: Node) -> Option<Node> {
        cx.children(cx.parent(node)?).find(|&other| other != node)
    }
    blames(
        just!(registry => registry.forward(&BLOCK, sibling)),
        "void f() { just! { } just! { } }",
        "holds it again",
    );
}

#[test]
fn a_node_in_its_own_hole() {
    static SUM: Template = Template::expression("1 + $itself");
    static LOOP: Template = Template::statement("while (true) $itself:statement");
    fn sum(cx: &Cx, node: Node) -> Option<Node> {
        Some(cx.expand(node, &SUM).with("itself", node).build())
    }
    fn repeat(cx: &Cx, node: Node) -> Option<Node> {
        Some(cx.expand(node, &LOOP).with("itself", node).build())
    }
    never_ends(
        just!(registry => registry.forward(&VALUE, sum).using(&[&SUM])),
        IN_VALUE,
        "holds it again",
    );

    never_ends(
        just!(registry => registry.forward(&BLOCK, repeat).using(&[&LOOP])),
        IN_BLOCK,
        "holds it again",
    );
}

#[test]
fn a_type_whose_lowering_never_ends() {
    never_ends(
        just!(registry => registry.forward(&TYPE, child); registry.lower(&TYPE, |_, node| node)),
        IN_TYPE,
        "holds it again",
    );

    fn anew(cx: &Cx, node: Node) -> Node {
        cx.build(node, &TYPE, 0, [child(cx, node)])
    }
    never_ends(
        just!(registry => registry.forward(&TYPE, child); registry.lower(&TYPE, anew)),
        IN_TYPE,
        "is lowered without end",
    );
}

#[test]
fn a_panic_in_any_hook() {
    blames(
        just!(registry => registry.forward(&VALUE, |_, _| panic!("in a forward"))),
        IN_VALUE,
        "in a forward",
    );

    blames(
        just!(registry => registry.forward(&BLOCK, |cx, node| Some(cx.part(node, 9)))),
        IN_BLOCK,
        "defects.rs:",
    );

    blames(
        |registry| registry.check(Kind::Field.production(), |_, _| panic!("in a check")),
        "int n;",
        "in a check",
    );

    blames(|registry| registry.marker("just", |_| panic!("in a marker")), IN_VALUE, "in a marker");
    blames(
        |registry| _ = registry.claim(Kind::Name.production(), |_, _| panic!("in a claim")),
        "int n = odd;",
        "in a claim",
    );

    blames(
        |registry| registry.refine(Kind::Call, |_, _, _| panic!("refining")),
        "int n = hashCode();",
        "refining",
    );

    blames(
        just!(registry => registry.forward(&VALUE, child); registry.lower(&VALUE, |_, _| panic!("lowering"))),
        IN_VALUE,
        "lowering",
    );

    let converting = |registry: &mut Registry| {
        _ = registry.conversion(Family::Host, Family::Host, |_, _| true, |_, _, _| todo!())
    };
    blames(converting, "int n = true;", "not yet implemented");

    let ran =
        translate(&project(|registry| _ = registry.finish(|_| panic!("finishing"))), "tour", "");
    assert!(
        matches!(&ran.messages()[..], [only] if only.text.contains("`tour` has a defect")),
        "{}",
        ran.err
    );

    let ran = translate(&project(|_| panic!("registering")), "tour", "");
    assert!(
        ran.status == 2
            && ran.err.contains("`tour` has a defect")
            && ran.err.contains("registering"),
        "{}",
        ran.err
    );
}

#[test]
fn a_missing_equation() {
    static SIZE: Attribute<u32> = Attribute::synthesized("size", &[sort::ANY], || 0);
    fn ask(registry: &mut Registry) {
        registry.check(Kind::Field.production(), |cx, node| _ = cx.get(&SIZE, node));
    }
    blames(ask, "int n;", "`Field` has no `size`");
    blames(
        just!(registry => registry.define(&SIZE, Kind::Block.production(), |_, _| 1); ask(registry)),
        "int n;",
        "has no `size`",
    );

    blames(just!(registry => registry.part(&VALUE)), IN_VALUE, "no forward");
    blames(|registry| registry.marker("just", mark), IN_VALUE, "no forward");
}

#[test]
fn an_extension_that_is_off_does_not_run() {
    static RUNS: AtomicUsize = AtomicUsize::new(0);
    let counting = project(|registry| {
        RUNS.fetch_add(1, Ordering::Relaxed);
        registry.marker("just", |_| _ = RUNS.fetch_add(1, Ordering::Relaxed));
    });
    translate(&counting, "complex", "complex just = 1;").succeeded();
    assert_eq!(RUNS.load(Ordering::Relaxed), 0);
    translate(&counting, "tour", "int just;").succeeded();
    assert!(RUNS.load(Ordering::Relaxed) >= 2);
}

/// An error may be for lack of a feature, so then those that are off are asked.
#[test]
fn a_broken_extension_that_is_off_changes_no_error() {
    let broken: [fn(&mut Registry); 3] = [
        |_| panic!("registering"),
        |registry| registry.marker("just", |_| panic!("marking")),
        |registry| registry.check(Kind::Field.production(), |_, _| panic!("checking")),
    ];

    let texts =
        |ran: Ran| ran.messages().into_iter().map(|message| message.text).collect::<Vec<_>>();
    for member in ["int just = ;", "int just = true;"] {
        let usual = texts(translate(&project(|_| ()), "complex", member));
        assert_eq!(usual.len(), 1);
        broken.iter().for_each(|&register| {
            assert_eq!(texts(translate(&project(register), "complex", member)), usual)
        });
    }
}

#[test]
fn verify_reads_what_is_registered_at_each_level() {
    let ran = project(|registry| {
        if registry.level() == 12 {
            registry.part(&VALUE);
        }
    })
    .ablej(["verify", "--features", "tour"]);
    assert!(
        ran.err.contains("tour, definedness: at `--source 12`, `just a value` has no forward"),
        "{}",
        ran.err
    );

    static TOTAL: Attribute<()> = Attribute::synthesized("total", &[sort::STATEMENT], || ());
    static PARTIAL: Level = Level {
        name: "partial",
        first: 24,
        register: |registry| _ = registry.define(&TOTAL, Kind::Block.production(), |_, _| ()),
    };
    let levels = [&ablej::LEVELS[..1], &[&PARTIAL]].concat().leak();
    let verdicts = ablej_verify::verify_levels(&COMPOSITION, levels).unwrap();
    assert!(verdicts[0].checks.iter().all(Result::is_ok), "{verdicts:?}");
    assert!(
        verdicts[1].checks[3]
            .as_ref()
            .is_err_and(|witness| witness.contains("no equation for `total`"))
    );
}

#[test]
fn a_fix_that_cannot_be_made() {
    fn warn(cx: &Cx, field: Node, spans: &[Span]) {
        let edits = spans.iter().map(|&span| Edit { span, text: String::new() });
        cx.warning(field, "odd", "this is odd").fix("Mend it", edits);
    }

    let registers: [fn(&mut Registry); 3] = [
        |registry| registry.check(Kind::Field.production(), |cx, field| warn(cx, field, &[])),
        |registry| {
            registry
                .check(Kind::Field.production(), |cx, field| warn(cx, field, &[cx.span(field); 2]));
        },
        |registry| {
            registry.check(Kind::Field.production(), |cx, field| {
                warn(cx, field, &[Span::new(0, 1000)])
            });
        },
    ];
    for register in registers {
        blames(register, "int n;", "the edits of the fix \"Mend it\"");
    }
}

#[test]
fn a_hook_that_would_never_be_asked_is_refused() {
    let refuses = |register: fn(&mut Registry), problem: &str| {
        let ran = translate(&project(register), "tour", "");
        assert!(ran.status == 2 && ran.err.contains("`tour` has a defect"), "{}", ran.err);
        assert!(ran.err.contains(problem), "{}", ran.err);
    };
    refuses(|registry| _ = registry.claim(Kind::If.production(), |_, _| None), "claims `If`");
    refuses(
        |registry| _ = registry.lower(Kind::Call.production(), |_, node| node),
        "lowers `Call`",
    );
    refuses(|registry| registry.refine(Kind::Block, |_, _, ty| ty), "type of `Block`");
}
