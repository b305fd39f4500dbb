//! `for (Type x : group) body`, over an array or a collection.
//!
//! Another extension makes more things iterable with a [claim](Registry::claim) on [`LOOP`].

use ablej_host::syntax::{Scanner, Token};
use ablej_host::{Cx, Expansion, Extension, Kind, Node, Registry, Site, Template, ast, production};
use ablej_java5::loops::{
    check_element, element_type, iterator_type, report_not_iterable, variable_type,
};

/// The `foreach` feature.
pub static EXTENSION: Extension = Extension {
    name: "foreach",
    summary: "The enhanced for loop, over arrays and collections",
    requires: &[],
    register,
};

production! {
    /// The loop.
    pub static LOOP = "foreach": STATEMENT, Loop { one variable: VARIABLE, one group: EXPRESSION, one body: STATEMENT }
}

static OVER_ARRAY: Template = Template::statement(
    "{ $Array #a = $group; $labels for (int #i = 0; #i < #a.length; #i++) { $modifiers:modifiers \
     $Type $x:name = #a[#i]; $body:statement } }",
);
static OVER_COLLECTION: Template = Template::statement(
    "for ($Iterator #it = $group.iterator(); #it.hasNext();) { $modifiers:modifiers $Type $x:name \
     = ($Type) #it.next(); $body:statement }",
);
/// The user's variable may have a `@SuppressWarnings` already, so another variable carries this
/// one.
static OVER_COLLECTION_UNCHECKED: Template = Template::statement(
    "for ($Iterator #it = $group.iterator(); #it.hasNext();) { \
     @java.lang.SuppressWarnings(\"unchecked\") $Element #element = ($Element) #it.next(); \
     $modifiers:modifiers $Type $x:name = #element; $body:statement }",
);

fn register(registry: &mut Registry) {
    registry.marker("for", mark);
    registry
        .binds(&LOOP, LOOP.slot("body"), |cx, node| vec![cx.binding(Loop(cx, node).variable())]);
    registry.infers(&LOOP, |cx, node, _| variable_type(cx, Loop(cx, node).group()));
    let templates = [&OVER_ARRAY, &OVER_COLLECTION, &OVER_COLLECTION_UNCHECKED];
    registry.forward(&LOOP, forward).using(&templates).building(&[Kind::ForEach.production()]);
}

/// Marks the `for` of an enhanced loop. In Java 1.4, the first `:` of a loop's header that no inner
/// brackets hold follows an `=` or a `;`.
fn mark(scanner: &mut Scanner) {
    use Token::*;
    if scanner.peek(1) != OpenParen {
        return;
    }

    let mut at = 2;
    loop {
        at = match scanner.peek(at) {
            Colon => return scanner.mark("for"),
            OpenParen | OpenBracket if let Some(after) = scanner.after_brackets(at) => after,
            Semicolon | Assign | Compound(_) | OpenParen | CloseParen | OpenBrace | End => return,
            _ => at + 1,
        };
    }
}

fn forward(cx: &Cx, node: Node) -> Option<Node> {
    let variable = Loop(cx, node).variable();
    let group = Loop(cx, node).group();
    let group_type = Some(cx.value_type(group)).filter(|ty| !ty.is_unknown())?;
    let Some(element) = element_type(cx, group_type) else {
        return cx.claim(node).or_else(|| report_not_iterable(cx, group));
    };
    if cx.level() >= 5 && cx.java_converts(element, cx.type_of(variable), Site::Assignment) {
        cx.print_as_written(node);
        return Some(cx.build(node, Kind::ForEach.production(), 0, cx.children(node)));
    }

    check_element(
        cx,
        variable,
        element,
        if group_type.is_array() { Site::Assignment } else { Site::Cast },
    )?;

    if group_type.is_array() {
        let array = cx.nameable(group_type, node);
        return Some(start(cx, node, &OVER_ARRAY)?.with("Array", array).build());
    }

    let wanted = cx.type_of(variable);
    let is_unchecked = cx.level() >= 5 && !cx.types().is_reifiable(cx.erased(wanted));
    let filled = match is_unchecked {
        true => start(cx, node, &OVER_COLLECTION_UNCHECKED)?.with("Element", wanted),
        false => start(cx, node, &OVER_COLLECTION)?,
    };
    Some(filled.with("Iterator", cx.nameable(iterator_type(cx, element)?, node)).build())
}

/// Fills the holes that any loop's template has: `$modifiers:modifiers`, `$Type`, `$x:name`,
/// `$group` and `$body:statement`. It gives nothing if the variable's type has an error.
pub fn start<'a>(cx: &'a Cx, node: Node, template: &'static Template) -> Option<Expansion<'a>> {
    let each = Loop(cx, node);
    let variable = ast::Parameter(cx, Loop(cx, node).variable());
    let ty = Some(cx.type_of(each.variable())).filter(|ty| !ty.is_unknown())?;
    let filled = cx
        .expand(node, template)
        .with("modifiers", variable.modifiers())
        .with("x", variable.identifier());

    // With brackets after the name, the written type is not the whole of it.
    let filled = if variable.brackets() == 0 {
        filled.with("Type", variable.ty())
    } else {
        filled.with("Type", ty)
    };
    Some(filled.with("group", each.group()).with("body", each.body()))
}
