//! `transaction (connection c = source) { … }`.

use crate::closing::{CLOSING, closing};
use crate::syntax::{TRANSACTION, Transaction};
use crate::{connection, operands};
use ablej_host::{Cx, Node, Registry, Site, Template, Type, ast};

static BLOCK: Template = Template::statement(
    "{ ablej.runtime.JdbcTransaction #transaction = $link.begin(); $body:statement }",
);
static BODY: Template =
    Template::statement("{ $modifiers:modifiers $Type $name:name = $value; $body:statement }");
static CONNECTION: Template = Template::expression("$transaction.connection()");

pub fn register(registry: &mut Registry) {
    registry.binds(&TRANSACTION, TRANSACTION.slot("body"), |cx, node| {
        vec![cx.binding(Transaction(cx, node).variable())]
    });
    registry.infers(&TRANSACTION, |cx, node, _| connection_type(cx, node));
    registry
        .forward(&TRANSACTION, forward)
        .using(&[&BLOCK, &BODY, &CONNECTION])
        .using(&operands::LINKS)
        .building(&[&CLOSING]);
}

/// A kind of connection keeps its tables in the block.
fn connection_type(cx: &Cx, node: Node) -> Type {
    let source = cx.type_of(Transaction(cx, node).source());
    if connection::kind_of(cx, source).is_some() { source } else { connection::plain(cx) }
}

fn forward(cx: &Cx, node: Node) -> Option<Node> {
    let block = Transaction(cx, node);
    let variable = ast::Parameter(cx, block.variable());
    let transaction = cx.fresh("transaction");

    // The body of a faulty block is still checked.
    let link = operands::check_source(cx, block.source())
        .then(|| operands::link(cx, block.source()))
        .flatten();
    let value = link.and_then(|_| value(cx, node, transaction));

    let body = cx
        .expand(node, &BODY)
        .with("modifiers", variable.modifiers())
        .with("Type", variable.ty())
        .with("name", variable.identifier())
        .with("value", value.unwrap_or_else(|| cx.erroneous(node)))
        .with("body", block.body());
    let whole = cx
        .expand(node, &BLOCK)
        .with("transaction", transaction)
        .with("link", link.unwrap_or_else(|| cx.erroneous(node)))
        .with("body", closing(cx, node, transaction, body.build()));
    Some(whole.build())
}

/// The block's connection, with the type of its variable.
fn value(cx: &Cx, node: Node, transaction: ablej_host::Name) -> Option<Node> {
    let variable = Transaction(cx, node).variable();
    let wanted = Some(cx.type_of(variable)).filter(|ty| !ty.is_unknown())?;
    let given = connection_type(cx, node);

    // Declaring the variable with a kind says that a data source's connections have its tables.
    let is_adopted = connection::kind_of(cx, wanted).is_some() && given == connection::plain(cx);
    if !is_adopted && !cx.type_converts(given, wanted, Site::Assignment) {
        let message =
            format!("a transaction gives a `{}`, not a `{}`", cx.show(given), cx.show(wanted));
        cx.error(variable, "type-mismatch", message);
        return None;
    }

    let value = cx.expand(node, &CONNECTION).with("transaction", transaction).build();
    Some(if wanted.is_extension() { cx.retyped(value, wanted) } else { value })
}
