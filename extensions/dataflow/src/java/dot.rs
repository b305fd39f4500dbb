//! Graphs in Graphviz's DOT language, for `ablej explain --view cfg`.

use super::{Action, Edge, FlowGraph, Step};
use ablej_host::{Cx, Kind, Node, ast};
use petgraph::dot::{Config, Dot};
use petgraph::visit::EdgeRef;

/// The most characters of source that one step shows.
const LONGEST_EXCERPT: usize = 40;

/// One `digraph` for each member that the user wrote.
pub fn of_file(cx: &Cx) -> String {
    let line_of = cx.line_finder();
    let graphs = FlowGraph::all(cx).filter(|graph| !cx.is_generated(graph.member()));
    graphs.map(|graph| draw(cx, &graph, &line_of)).collect()
}

impl FlowGraph {
    /// The graph in Graphviz's DOT language.
    pub fn to_dot(&self, cx: &Cx) -> String {
        draw(cx, self, &cx.line_finder())
    }
}

fn draw(cx: &Cx, graph: &FlowGraph, line_of: &dyn Fn(Node) -> usize) -> String {
    let steps = graph.steps();
    let labelled = steps.map(|_, step| label(cx, step, line_of(step.node)), |_, _| "");
    let body = Dot::with_attr_getters(
        &labelled,
        &[Config::GraphContentOnly, Config::EdgeNoLabel],
        &|_, edge| match steps[edge.id()] {
            Edge::Next => String::new(),
            Edge::When(value) => format!("label = {value} "),
            Edge::Exception => "style = dashed ".to_owned(),
        },
        &|_, (index, _)| match steps[index].action {
            Action::Enter | Action::Exit | Action::Escape => "shape = oval ".to_owned(),
            Action::Branch => "shape = diamond ".to_owned(),
            Action::Junction | Action::Resume => "shape = plaintext ".to_owned(),
            _ => String::new(),
        },
    )
    .to_string();

    let title = format!("{}:{}", title(cx, graph.member()), line_of(graph.member()));
    format!("digraph \"{title}\" {{\n    label = \"{title}\"\n    node [ shape = box ]\n{body}}}\n")
}

fn title(cx: &Cx, member: Node) -> String {
    let class =
        cx.ancestors(member).find(|&outer| matches!(cx.kind(outer), Kind::Class | Kind::New));
    let class = class
        .filter(|&class| cx.kind(class) == Kind::Class)
        .map_or("<anonymous>", |class| cx.name(class).as_str());
    let name = match cx.kind(member) {
        Kind::Initializer => "<initializer>",
        Kind::Lambda => "<lambda>",
        Kind::Field => {
            ast::Field(cx, member).declarators().next().map_or("", |first| cx.name(first).as_str())
        }
        _ => cx.name(member).as_str(),
    };

    format!("{class}.{name}")
}

fn label(cx: &Cx, &Step { action, node }: &Step, line: usize) -> String {
    let text = match (action, cx.kind(node)) {
        (Action::Enter, _) => return "enter".to_owned(),
        (Action::Exit, _) => return "exit".to_owned(),
        (Action::Escape, _) => return "exception".to_owned(),
        (Action::Read(variable), _) => format!("read {}", cx.name(variable)),
        (Action::Write(variable), _) => format!("write {}", cx.name(variable)),
        (Action::Junction, kind) if kind.is_loop() => "loop".to_owned(),
        (Action::Junction, Kind::Try) => "try".to_owned(),
        (Action::Junction, Kind::List) => "catch".to_owned(),
        (Action::Junction, Kind::Block) => "finally".to_owned(),
        (Action::Junction, Kind::New | Kind::ArrayInitializer) => "allocate".to_owned(),
        (Action::Resume, _) => format!("{} returns", cx.name(node)),
        (_, Kind::Call) if cx.is_generated(node) => format!("call {}", cx.name(node)),
        _ => excerpt(cx.text(cx.span(node))),
    };

    format!("{line}: {text}")
}

fn excerpt(source: &str) -> String {
    let mut first_line = source.chars().take_while(|character| !matches!(character, '\n' | '\r'));
    let start: String = first_line.by_ref().take(LONGEST_EXCERPT).collect();
    if start.len() < source.len() { format!("{} ...", start.trim_end()) } else { start }
}
