//! The calls that Lombok redirects: those of `@ExtensionMethod` and `@Helper`.

use crate::marks::{self, Mark, Written};
use ablej_host::{Class, Cx, Flags, Kind, Node, Registry, Symbol, Template, Type, ast};

static STATIC_CALL: Template = Template::expression("$Provider.$name:name($arguments:expressions)");
static HELPER_CALL: Template =
    Template::expression("(($Helper) null).$name:name($arguments:expressions)");

pub fn register(registry: &mut Registry) {
    registry.claim(Kind::Call.production(), redirected).using(&[&STATIC_CALL, &HELPER_CALL]);
    registry.diverts_calls("ExtensionMethod", suppresses_own_method);
}

/// The call that Lombok will make of this one. It serves the analyses alone.
fn redirected(cx: &Cx, call: Node) -> Option<Node> {
    let meaning = match ast::Call(cx, call).target() {
        Some(receiver) => extension_call(cx, call, receiver)?,
        None => helper_call(cx, call)?,
    };
    cx.print_as_written(call);
    Some(meaning)
}

/// Whether Lombok takes an extension method even if the receiver has a method that fits.
fn suppresses_own_method(cx: &Cx, call: Node) -> bool {
    let suppresses = |written: Written| written.flag("suppressBaseMethods") != Some(false);
    let receiver = ast::Call(cx, call).target();
    receiver.and_then(|receiver| provider(cx, call, receiver, suppresses)).is_some()
}

/// The class whose extension method Lombok calls, by the annotations that `counts` picks.
fn provider(
    cx: &Cx,
    call: Node,
    receiver: Node,
    counts: impl Fn(Written) -> bool,
) -> Option<Class> {
    let is_own_object = match cx.kind(receiver) {
        Kind::This => cx.children(receiver).next().is_none(),
        kind => kind == Kind::Super,
    };
    if is_own_object || cx.symbol(receiver) == Symbol::Type {
        return None;
    }

    // Lombok handles an outer class's annotation first, for the classes inside it too.
    let annotations =
        cx.ancestors(call).filter_map(|it| marks::find(cx, it, Mark::ExtensionMethod));
    let annotations: Vec<Written> = annotations.filter(|&written| counts(written)).collect();
    let listed = annotations.into_iter().rev().flat_map(|written| written.classes("value"));
    listed.filter_map(|written| cx.type_of(written).class()).find(|&provider| {
        !cx.class_flags(provider).has(Flags::INTERFACE)
            && cx.enclosing_class(call) != Some(provider)
            && provides(cx, provider, call, cx.type_of(receiver))
    })
}

fn extension_call(cx: &Cx, call: Node, receiver: Node) -> Option<Node> {
    let provider = provider(cx, call, receiver, |_| true)?;
    let arguments: Vec<Node> =
        [receiver].into_iter().chain(ast::Call(cx, call).arguments()).collect();
    let expansion = cx.expand(call, &STATIC_CALL).with("Provider", provider);
    Some(expansion.with("name", cx.name(call)).with("arguments", arguments).build())
}

/// Lombok picks the class by the receiver alone, and leaves the overload to javac.
fn provides(cx: &Cx, provider: Class, call: Node, receiver: Type) -> bool {
    let types = cx.types();
    let forms = [Some(receiver), types.boxed(receiver), types.unboxed(receiver)];
    cx.declared_methods_named(provider, cx.name(call)).any(|method| {
        let flags = cx.method_flags(method);
        let takes_receiver = |&first: &Type| {
            forms.into_iter().flatten().any(|form| cx.is_subtype(form, types.erasure(first)))
        };
        flags.has(Flags::PUBLIC)
            && flags.has(Flags::STATIC)
            && cx.signature(method).parameters.first().is_some_and(takes_receiver)
    })
}

/// The methods of a local class with `@Helper` may be called in the statements after it.
fn helper_call(cx: &Cx, call: Node) -> Option<Node> {
    let blocks = cx
        .ancestors(call)
        .filter(|&above| matches!(cx.kind(above), Kind::Block | Kind::SwitchBlock));
    let earlier = blocks.flat_map(|block| cx.children(block)).filter(|&statement| {
        cx.kind(statement) == Kind::Class
            && cx.span(statement).end <= cx.span(call).start
            && marks::has(cx, statement, Mark::Helper)
    });
    let helper = earlier.map(|it| cx.declared_class(it)).find(|&class| {
        let mut methods = cx.declared_methods_named(class, cx.name(call));
        methods.any(|method| !cx.method_flags(method).has(Flags::STATIC | Flags::PRIVATE))
    })?;

    let arguments: Vec<Node> = ast::Call(cx, call).arguments().collect();
    let expansion = cx.expand(call, &HELPER_CALL).with("Helper", helper);
    Some(expansion.with("name", cx.name(call)).with("arguments", arguments).build())
}
