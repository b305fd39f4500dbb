//! The tour's grammar with other rules behind it, each with a mistake. Every run ends, and names the extension.

use ablej_hook_tests::COMPOSITION;
use ablej_host::{Attribute, Composition, Cx, Extension, Family, Kind, Level, Node, Registry, Template, sort};
use ablej_testing::{Project, Ran};
use ablej_tour::wrappers::{BLOCK, TYPE, VALUE, mark};
use std::sync::atomic::{AtomicUsize, Ordering};

const IN_VALUE: &str = "int n = just!(1);";
const IN_BLOCK: &str = "void f() { just! { } }";
const IN_TYPE: &str = "just![int] n;";

fn project(register: fn(&mut Registry)) -> Project {
    let broken = &*Box::leak(Box::new(Extension { name: "tour", summary: "", requires: &[], register }));
    let extensions = COMPOSITION.extensions.iter().map(|&own| if own.name == "tour" { broken } else { own });
    Project::new(&Composition { extensions: extensions.collect::<Vec<_>>().leak(), ..COMPOSITION })
}

fn translate(project: &Project, features: &str, member: &str) -> Ran {
    project.translate(&["--features", features], &[project.write("A.java", format!("class A {{\n{member}\n}}"))])
}

#[track_caller]
fn blames(register: fn(&mut Registry), member: &str, problem: &str) {
    let ran = translate(&project(register), "tour", member);
    let is_right = |message: &ablej_testing::Message| {
        message.line == 2 && message.text.contains("`tour` has a defect") && message.text.contains(problem)
    };
    assert!(ran.status == 1 && matches!(&ran.messages()[..], [only] if is_right(only)), "{}", ran.err);
}

/// `verify` refuses it, and a run stops all the same.
#[track_caller]
fn never_ends(register: fn(&mut Registry), member: &str, problem: &str) {
    blames(register, member, problem);
    let ran = project(register).ablej(["verify", "--features", "tour"]);
    assert!(ran.status == 1 && ran.err.contains("tour, termination: ") && ran.err.contains(problem), "{}", ran.err);
}

fn child(cx: &Cx, node: Node) -> Option<Node> {
    cx.children(node).next()
}

/// A `register` with the marker of `just!`, and these statements.
macro_rules! just {
    ($registry:ident => $($statement:expr);*) => {
        |$registry| {
            $registry.marker("just", mark);
            $($statement;)*
        }
    };
}

#[test]
fn a_node_that_forwards_to_itself() {
    never_ends(just!(own => own.forward(&VALUE, |_, node| Some(node))), IN_VALUE, "holds it again");
    never_ends(just!(own => own.forward(&BLOCK, |_, node| Some(node))), IN_BLOCK, "holds it again");
    never_ends(
        just!(own => own.claim(Kind::Name.production(), |_, node| Some(node))),
        "int n = odd;",
        "holds it again",
    );
    blames(just!(own => own.forward(&BLOCK, |cx, node| cx.parent(node))), IN_BLOCK, "holds it again");
}

#[test]
fn two_nodes_that_forward_to_each_other() {
    fn sibling(cx: &Cx, node: Node) -> Option<Node> {
        cx.children(cx.parent(node)?).find(|&other| other != node)
    }
    blames(just!(own => own.forward(&BLOCK, sibling)), "void f() { just! { } just! { } }", "holds it again");
}

#[test]
fn a_node_in_its_own_hole() {
    static SUM: Template = Template::expression("1 + $own");
    static LOOP: Template = Template::statement("while (true) $own:statement");
    fn sum(cx: &Cx, node: Node) -> Option<Node> {
        Some(cx.expand(node, &SUM).with("own", node).build())
    }
    fn repeat(cx: &Cx, node: Node) -> Option<Node> {
        Some(cx.expand(node, &LOOP).with("own", node).build())
    }
    never_ends(just!(own => own.forward(&VALUE, sum).using(&[&SUM])), IN_VALUE, "holds it again");
    never_ends(just!(own => own.forward(&BLOCK, repeat).using(&[&LOOP])), IN_BLOCK, "holds it again");
}

#[test]
fn a_type_whose_lowering_never_ends() {
    never_ends(just!(own => own.forward(&TYPE, child); own.lower(&TYPE, |_, node| node)), IN_TYPE, "holds it again");
    fn anew(cx: &Cx, node: Node) -> Node {
        cx.build(node, &TYPE, 0, [child(cx, node)])
    }
    never_ends(just!(own => own.forward(&TYPE, child); own.lower(&TYPE, anew)), IN_TYPE, "is lowered without end");
}

#[test]
fn a_panic_in_any_hook() {
    blames(just!(own => own.forward(&VALUE, |_, _| panic!("in a forward"))), IN_VALUE, "in a forward");
    blames(just!(own => own.forward(&BLOCK, |cx, node| Some(cx.part(node, 9)))), IN_BLOCK, "defects.rs:");
    blames(|own| own.check(Kind::Field.production(), |_, _| panic!("in a check")), "int n;", "in a check");
    blames(|own| own.marker("just", |_| panic!("in a marker")), IN_VALUE, "in a marker");
    blames(|own| _ = own.claim(Kind::Name.production(), |_, _| panic!("in a claim")), "int n = odd;", "in a claim");
    blames(|own| own.refine(Kind::Call, |_, _, _| panic!("refining")), "int n = hashCode();", "refining");
    blames(
        just!(own => own.forward(&VALUE, child); own.lower(&VALUE, |_, _| panic!("lowering"))),
        IN_VALUE,
        "lowering",
    );
    let converting =
        |own: &mut Registry| _ = own.conversion(Family::Host, Family::Host, |_, _| true, |_, _, _| todo!());
    blames(converting, "int n = true;", "not yet implemented");
    let ran = translate(&project(|own| _ = own.finish(|_| panic!("finishing"))), "tour", "");
    assert!(matches!(&ran.messages()[..], [only] if only.text.contains("`tour` has a defect")), "{}", ran.err);
    let ran = translate(&project(|_| panic!("registering")), "tour", "");
    assert!(
        ran.status == 2 && ran.err.contains("`tour` has a defect") && ran.err.contains("registering"),
        "{}",
        ran.err
    );
}

#[test]
fn a_missing_equation() {
    static SIZE: Attribute<u32> = Attribute::synthesized("size", &[sort::ANY], || 0);
    fn ask(own: &mut Registry) {
        own.check(Kind::Field.production(), |cx, node| _ = cx.get(&SIZE, node));
    }
    blames(ask, "int n;", "`Field` has no `size`");
    blames(just!(own => own.define(&SIZE, Kind::Block.production(), |_, _| 1); ask(own)), "int n;", "has no `size`");
    blames(just!(own => own.part(&VALUE)), IN_VALUE, "no forward");
    blames(|own| own.marker("just", mark), IN_VALUE, "no forward");
}

#[test]
fn an_extension_that_is_off_does_not_run() {
    static RUNS: AtomicUsize = AtomicUsize::new(0);
    let counting = project(|own| {
        RUNS.fetch_add(1, Ordering::Relaxed);
        own.marker("just", |_| _ = RUNS.fetch_add(1, Ordering::Relaxed));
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
        |own| own.marker("just", |_| panic!("marking")),
        |own| own.check(Kind::Field.production(), |_, _| panic!("checking")),
    ];
    let texts = |ran: Ran| ran.messages().into_iter().map(|message| message.text).collect::<Vec<_>>();
    for member in ["int just = ;", "int just = true;"] {
        let usual = texts(translate(&project(|_| ()), "complex", member));
        assert_eq!(usual.len(), 1);
        broken.iter().for_each(|&own| assert_eq!(texts(translate(&project(own), "complex", member)), usual));
    }
}

#[test]
fn verify_reads_what_is_registered_at_each_level() {
    let ran = project(|own| {
        if own.level() == 12 {
            own.part(&VALUE);
        }
    })
    .ablej(["verify", "--features", "tour"]);
    assert!(ran.err.contains("tour, definedness: at `--source 12`, `just a value` has no forward"), "{}", ran.err);

    static TOTAL: Attribute<()> = Attribute::synthesized("total", &[sort::STATEMENT], || ());
    static PARTIAL: Level = Level {
        name: "partial",
        first: 24,
        register: |own| _ = own.define(&TOTAL, Kind::Block.production(), |_, _| ()),
    };
    let levels = [&ablej::LEVELS[..1], &[&PARTIAL]].concat().leak();
    let verdicts = ablej_verify::verify_levels(&COMPOSITION, levels).unwrap();
    assert!(verdicts[0].checks.iter().all(Result::is_ok), "{verdicts:?}");
    assert!(verdicts[1].checks[3].as_ref().is_err_and(|witness| witness.contains("no equation for `total`")));
}
