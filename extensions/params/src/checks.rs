//! What a default means where it is written, and the rules for it and for its overloads.

use crate::declaration::{self, Declaration, MOST_PARAMETERS, erase_alike};
use crate::syntax::{DEFAULT, DefaultValue};
use crate::{FEATURE, defaults, diagnostics, members};
use ablej_host::{Cx, Flags, Head, Kind, Method, Node, Registry, Site, Template, Type};

static NEW_ARRAY: Template = Template::expression("new $Element[] {$values:expressions}");

pub(crate) fn register(registry: &mut Registry) {
    registry.parameter_value(&DEFAULT);
    registry.forward(&DEFAULT, forward).using(&[&NEW_ARRAY]);
    registry.check(&DEFAULT, check_default);
    registry.check_override(check_override);
}

/// A default stands for its value, converted as a variable's initial value is.
fn forward(cx: &Cx, default: Node) -> Option<Node> {
    let ty = cx.type_of(cx.parent(default)?);
    let value = with_new(cx, DefaultValue(cx, default).value(), ty);
    Some(cx.expect(value, ty, Site::Initializer).unwrap_or(value))
}

/// Turns `{1, 2}` into `new int[] {1, 2}`, since it will stand where Java has no initializers.
fn with_new(cx: &Cx, value: Node, ty: Type) -> Node {
    if cx.kind(value) != Kind::ArrayInitializer {
        return value;
    }

    let element = ty.element().unwrap_or(ty);
    let values: Vec<Node> = cx.children(value).map(|item| with_new(cx, item, element)).collect();
    cx.expand(value, &NEW_ARRAY).with("Element", element).with("values", values).build()
}

fn check_default(cx: &Cx, default: Node) {
    let Some(parameter) = cx.parent(default) else { return };
    let Some(owner) = declaration::owner_of(cx, default) else { return };
    let value = DefaultValue(cx, default).value();

    let counts = |it: &Declaration| it.defaulted().any(|index| it.default(index) == Some(default));
    let Some(declaration) = Declaration::of(cx, owner).filter(counts) else {
        let message = match declaration::is_varargs(cx, parameter) {
            true => diagnostics::default_of_varargs(cx.name(parameter)),
            false => diagnostics::too_many_parameters(MOST_PARAMETERS),
        };
        cx.report(value, message);
        return;
    };

    if !cx.type_of(default).is_unknown() {
        let allowed: Vec<Type> = declaration.thrown().iter().map(|&it| cx.type_of(it)).collect();
        cx.check_flow(default, &allowed);
    }
    if declaration.defaulted().next().and_then(|first| declaration.default(first)) == Some(default)
    {
        check_declaration(&declaration, value);
    }
}

/// The rules for all of a declaration's defaults together. `at` is the value of the first.
fn check_declaration(declaration: &Declaration, at: Node) {
    let cx = declaration.cx;
    let Some(method) = declaration.method() else { return };
    if cx.is_interface(method.class) && !cx.has_level_for(at, 8, "defaults in interfaces") {
        return;
    }

    match members::rival_defaults(declaration) {
        Some(rival) if rival == method => {
            cx.report(at, diagnostics::default_of_canonical(cx.show_class(method.class)));
        }
        Some(rival) => {
            cx.report(
                at,
                diagnostics::restated_default(cx.show_method(method), cx.show_member(rival)),
            )
            .maybe_label(cx.method_place(rival), "declared here");
        }
        None => check_overloads(declaration, method),
    }
}

/// Reports each method that has the parameters of one of the declaration's overloads.
fn check_overloads(declaration: &Declaration, method: Method) {
    let cx = declaration.cx;
    let types = declaration.parameter_types();
    if types.iter().any(|ty| ty.is_unknown()) {
        return;
    }

    let origin = |other: Method| cx.symbols().added_method(other)?.origin;
    for arity in declaration.overload_arities() {
        let mut namesakes = cx.declared_methods_named(method.class, declaration.name());
        let is_it =
            |&other: &Method| erase_alike(cx, &cx.signature(other).parameters, &types[..arity]);
        let Some(other) = namesakes.find(is_it) else { continue };
        if origin(other) == Some(declaration.node) {
            continue;
        }

        let message = diagnostics::declared_overload(cx.show_method(other), cx.show_method(method));
        match cx.method_declaration(other) {
            Some(written) => {
                cx.report(Head(written), message).label(Head(declaration.node), "declared here")
            }
            None => cx.report(Head(declaration.node), message),
        };
    }
}

fn check_override(cx: &Cx, at: Node, _: Method, overridden: Method) {
    if !cx.method_flags(overridden).has(Flags::FINAL | Flags::DEFAULT) {
        return;
    }

    if let Some(defaults) = defaults::left_out_by(cx, overridden) {
        let whole = cx.show_member(defaults.method);
        cx.report(Head(at), diagnostics::overridden_overload(cx.show_method(overridden), whole))
            .maybe_label(cx.method_place(defaults.method), "declared here");

        // javac would let an interface's overload be overridden, even in a plain file.
        cx.note_use(at, FEATURE);
    }
}
