use ablej_host::{Attribute, Kind, Registry, ast, sort};

/// How deeply loops are nested in a node.
static DEPTH: Attribute<u32> = Attribute::synthesized("loop depth", &[sort::ANY], || 0).with_default();

pub(crate) fn register(registry: &mut Registry) {
    for &kind in Kind::ALL {
        registry.define(&DEPTH, kind.production(), move |cx, node| match cx.forward(node) {
            Some(forward) => cx.get(&DEPTH, forward),
            None => u32::from(kind.is_loop()) + cx.children(node).map(|child| cx.get(&DEPTH, child)).max().unwrap_or(0),
        });
    }
    registry.check(Kind::Method.production(), |cx, method| {
        if cx.get(&DEPTH, method) > 2 {
            let name = ast::Method(cx, method).identifier();
            cx.warning(name, "deep-loops", format!("`{}` nests more than two loops", cx.name(name)));
        }
    });
}
