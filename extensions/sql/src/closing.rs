//! Ends a loop's rows or a transaction however a statement is left: with `close`, or after an
//! exception with `abandon`, which hides nothing.

use ablej_host::{Cx, Name, Node, Registry, Template, Type, production};

production! {
    /// A statement after which the runtime's `JdbcResource` is ended. The node has its name.
    pub static CLOSING = "closing": STATEMENT, Closing { one body: STATEMENT }
}

static FINALLY: Template =
    Template::statement("try { $body:statement } finally { $resource.close(); }");
static CATCH: Template = Template::statement(
    "try { $body:statement } catch ($Failure #failure) { $resource.abandon(#failure); \
     throw #failure; }",
);

pub fn register(registry: &mut Registry) {
    registry
        .forward(&CLOSING, |cx, node| Some(finally(cx, node, Closing(cx, node).body())))
        .using(&[&FINALLY]);
    registry.lower(&CLOSING, lower).using(&[&FINALLY, &CATCH]);
}

pub fn closing(cx: &Cx, at: Node, resource: Name, body: Node) -> Node {
    cx.build(at, &CLOSING, resource.to_data(), [body])
}

fn finally(cx: &Cx, node: Node, body: Node) -> Node {
    cx.expand(node, &FINALLY).with("body", body).with("resource", cx.name(node)).build()
}

/// The `catch` throws again what it caught, so analyses do without it. An exception that nothing
/// handles is then reported where it is thrown.
fn lower(cx: &Cx, node: Node) -> Node {
    let body = Closing(cx, node).body();
    let catching = |inner: Node, failure: Type| {
        let expansion = cx.expand(node, &CATCH).with("body", inner).with("Failure", failure);
        expansion.with("resource", cx.name(node)).build()
    };
    finally(cx, node, failures(cx, body).into_iter().fold(body, catching))
}

/// The types to catch. From Java 7 a `Throwable` that is thrown again counts as what the body
/// throws.
fn failures(cx: &Cx, body: Node) -> Vec<Type> {
    if cx.level() >= 7 {
        return vec![cx.throwable_type()];
    }

    let mut thrown = cx.thrown_by(body);
    // No clause can name a type variable, so only a newer compiler takes such a body.
    if thrown.iter().any(|&ty| ty.class().is_none() || cx.nameable(ty, body) != ty) {
        return vec![cx.throwable_type()];
    }

    thrown.push(cx.runtime_exception_type());
    thrown.extend(cx.class_named("java.lang.Error").map(Type::from));
    thrown
}
