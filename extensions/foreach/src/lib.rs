//! `for (Type x : group) body`, over an array or a collection.
//!
//! Another extension makes more things iterable with a [claim](Registry::claim) on [`LOOP`].

use ablej_host::syntax::{Scanner, Token};
use ablej_host::{Cx, Expansion, Extension, Node, Production, Registry, Site, Template, Type, sort};

/// The `foreach` feature.
pub static EXTENSION: Extension = Extension {
    name: "foreach",
    summary: "The enhanced for loop, over arrays and collections",
    requires: &[],
    register,
};

/// The loop: its variable as a parameter, the group, and the body.
pub static LOOP: Production =
    Production::new("foreach", sort::STATEMENT, &[sort::VARIABLE, sort::EXPRESSION, sort::STATEMENT]);

static OVER_ARRAY: Template = Template::statement(
    "{ $Array #a = $group; $labels for (int #i = 0; #i < #a.length; #i++) { $modifiers:modifiers $Type $x:name = #a[#i]; $body:statement } }",
);
static OVER_COLLECTION: Template = Template::statement(
    "for (java.util.Iterator #it = $group.iterator(); #it.hasNext();) { $modifiers:modifiers $Type $x:name = ($Type) #it.next(); $body:statement }",
);

fn register(registry: &mut Registry) {
    registry.marker("for", mark);
    registry.binds(&LOOP, 2, |cx, node| vec![cx.binding(cx.part(node, 0))]);
    registry.forward(&LOOP, forward).using(&[&OVER_ARRAY, &OVER_COLLECTION]);
}

/// In Java, the first `:` of a loop's header follows a `?`, or at least an `=` or a `;`.
fn mark(scanner: &mut Scanner) {
    use Token::*;
    let ends_declaration =
        |token| matches!(token, Colon | Semicolon | Assign | Question | OpenParen | CloseParen | OpenBrace | End);
    if scanner.peek(1) == OpenParen
        && (2..).map(|distance| scanner.peek(distance)).find(|&token| ends_declaration(token)) == Some(Colon)
    {
        scanner.mark("for");
    }
}

fn forward(cx: &Cx, node: Node) -> Option<Node> {
    let [variable, group, _] = cx.parts(node);
    let group_type = cx.value_type(group);
    let iterable = cx.class_named("java.lang.Iterable").or(cx.class_named("java.util.Collection"))?;
    if group_type.is_unknown() {
        None
    } else if let Some(element) = group_type.element() {
        check_element(cx, variable, element, Site::Assignment)?;
        Some(start(cx, node, &OVER_ARRAY)?.with("Array", cx.nameable(group_type, node)).build())
    } else if group_type != Type::NULL && cx.is_subtype(group_type, iterable.into()) {
        check_element(cx, variable, cx.object_type(), Site::Cast)?;
        Some(start(cx, node, &OVER_COLLECTION)?.build())
    } else {
        cx.claim(node).or_else(|| {
            let wanted = cx.class_name(iterable);
            cx.error(
                group,
                "not-iterable",
                format!("expected an array or `{wanted}` to loop over, found `{}`", cx.show(group_type)),
            );
            None
        })
    }
}

/// Fills the holes that any loop's template has: `$modifiers:modifiers`, `$Type`, `$x:name`, `$group` and
/// `$body:statement`. It gives nothing if the variable's type has an error.
pub fn start<'a>(cx: &'a Cx, node: Node, template: &'static Template) -> Option<Expansion<'a>> {
    let [variable, group, body] = cx.parts(node);
    let ty = Some(cx.type_of(variable)).filter(|ty| !ty.is_unknown())?;
    let expansion = cx.expand(node, template).with("modifiers", cx.child(variable, 0)).with("x", cx.part(variable, 2));
    // With brackets after the name, the written type is not the whole of it.
    let expansion =
        if cx.data(variable) == 0 { expansion.with("Type", cx.part(variable, 1)) } else { expansion.with("Type", ty) };
    Some(expansion.with("group", group).with("body", body))
}

fn check_element(cx: &Cx, variable: Node, element: Type, site: Site) -> Option<()> {
    let ty = cx.type_of(variable);
    if cx.type_converts(element, ty, site) {
        return Some(());
    }
    let (element, ty) = (cx.show(element), cx.show(ty));
    cx.error(
        variable,
        "type-mismatch",
        format!("each element is of type `{element}`, which does not convert to `{ty}`"),
    );
    None
}
