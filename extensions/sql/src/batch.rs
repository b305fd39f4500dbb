//! `using connection update { … } for (variable : group)`, which runs as one JDBC batch.

use crate::operands;
use crate::syntax::{BATCH, Batch};
use ablej_host::{Cx, Kind, Node, Registry, Template};
use ablej_java5::loops::variable_type;

static START: Template =
    Template::statement("ablej.runtime.JdbcBatch #batch = $link.batch($plan);");
static ADD: Template =
    Template::statement("for ($variable:parameters : $group) $batch.add($values);");
static RUN: Template = Template::expression("$batch.run()");

pub fn register(registry: &mut Registry) {
    registry.binds(&BATCH, BATCH.slot("tokens"), |cx, node| {
        vec![cx.binding(Batch(cx, node).variable())]
    });
    registry.infers(&BATCH, |cx, node, _| variable_type(cx, Batch(cx, node).group()));
    registry
        .forward(&BATCH, forward)
        .using(&[&START, &ADD, &RUN])
        .using(&operands::LINKS)
        .using(&operands::TEMPLATES)
        .building(&[Kind::Sequence.production()]);
}

fn forward(cx: &Cx, node: Node) -> Option<Node> {
    let parts = Batch(cx, node);
    let batch = cx.fresh("batch");
    let operands = operands::of(cx, node)?;

    let start = cx.expand(node, &START).with("batch", batch);
    let start = start.with("link", operands.link).with("plan", operands.plan).build();
    let each = cx
        .expand(node, &ADD)
        .with("variable", parts.variable())
        .with("group", parts.group())
        .with("batch", batch)
        .with("values", operands.values)
        .build();
    Some(cx.sequence(node, [start, each], cx.expand(node, &RUN).with("batch", batch).build()))
}
