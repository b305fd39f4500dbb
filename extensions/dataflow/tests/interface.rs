//! What other extensions and users get from the graph: their own formulas, and drawings.

use ablej_dataflow::ctl::{af, ag, atom, eu};
use ablej_dataflow::{Action, FlowGraph, Step};
use ablej_host::{Composition, Cx, Extension};
use ablej_testing::Project;

static LOCKS: Extension = Extension {
    name: "locks",
    summary: "Warns of locks that stay locked and of methods that never return",
    requires: &[],
    register: |registry| _ = registry.finish(check_locks),
};

fn check_locks(cx: &Cx) {
    let locked = atom(|step: &Step| step.returns_from(cx, "lock"));
    let unlocks = atom(|step: &Step| step.calls(cx, "unlock"));
    let leaks = locked & eu(!unlocks, atom(Step::is_end));
    let always_throws =
        af(atom(Step::is_end)) & ag(atom(|step: &Step| step.action != Action::Exit));
    for graph in FlowGraph::all(cx) {
        for step in graph.satisfying(&leaks) {
            cx.warning(step.node, "lock-leak", "some path leaves without unlocking this");
        }
        if graph.satisfies(&always_throws) {
            cx.warning(graph.member(), "always-throws", "this always throws");
        }
    }
}

#[test]
fn another_extension_checks_its_own_formulas() {
    static EXTENSIONS: [&Extension; 2] = [&LOCKS, &ablej_foreach::EXTENSION];
    let composition = Composition { syntax: ablej::COMPOSITION.syntax, extensions: &EXTENSIONS };
    ablej_testing::check_cases(&composition, "tests/locks");
}

#[test]
fn a_graph_is_drawn_for_each_member_with_code() {
    let project = Project::new(&ablej::COMPOSITION);
    let source = project.write(
        "Shape.java",
        r#"abstract class Shape {
    abstract int area();
    int count(int n) {
        while (n > 0) n = "a\\".length();
        return n;
    }
}"#,
    );
    let drawn = project
        .ablej(["--features=dataflow", "explain", "--view=cfg", source.to_str().unwrap()])
        .succeeded();
    assert_eq!(drawn, include_str!("Shape.dot"));
}

#[test]
fn a_view_that_is_not_at_hand_is_a_usage_error() {
    let project = Project::new(&ablej::COMPOSITION);
    let source = project.write("Empty.java", "class Empty { }");
    for (view, message) in
        [("cfg", "needs `--features dataflow`"), ("cgf", "there is no view `cgf`")]
    {
        let ran = project.ablej(["explain", "--view", view, source.to_str().unwrap()]);
        assert!(ran.status == 2 && ran.err.contains(message), "{ran:?}");
    }
}
