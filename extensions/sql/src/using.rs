//! `using connection query { … }` and `using connection update { … }`.

use crate::check::{self, Checked, Parameter};
use crate::language::{Cursor, SqlType};
use crate::tables::{self, Catalog};
use crate::{QUERY, UPDATE, connection, values};
use ablej_host::{Attribute, Constant, Cx, Expansion, Name, Node, Place, Registry, Site, Span, Template, Type, sort};
use std::rc::Rc;

/// The most tokens, and the most bytes of text, in a statement. A class file holds no longer string.
const LONGEST: usize = 65_535;

/// The statement as it will run; nothing after an error.
pub static CHECKED: Attribute<Option<Rc<Checked>>> =
    Attribute::synthesized("checked statement", &[sort::EXPRESSION], || None).with_default().by_reference();

static RUN: Template = Template::expression(
    "ablej.runtime.Sql.$verb:name($connection, $text, new ablej.runtime.SqlValue[] {$values:expressions})",
);
static VARIABLE: Template = Template::expression("$name");
static VALUE: Template = Template::expression("ablej.runtime.SqlValue.$factory:name($value)");
static NULL_VALUE: Template = Template::expression("ablej.runtime.SqlValue.of(($Class) $value)");
/// The templates that [`fill`] uses.
pub static OPERANDS: [&Template; 3] = [&VARIABLE, &VALUE, &NULL_VALUE];

pub fn register(registry: &mut Registry) {
    for production in [&QUERY, &UPDATE] {
        registry.define(&CHECKED, production, |cx, node| checked(cx, node).map(Rc::new)).reads_types(Place::Children);
        registry.forward(production, forward).using(&[&RUN]).using(&OPERANDS);
    }
}

fn checked(cx: &Cx, node: Node) -> Option<Checked> {
    let [connection, list] = cx.parts(node);
    let connection_type = cx.value_type(connection);
    let is_connection = cx.converts(connection, connection::jdbc(cx), Site::Argument) && connection_type != Type::NULL;
    if !is_connection {
        let message = format!("expected a `connection` or a `Connection`, found `{}`", cx.show(connection_type));
        cx.error(connection, "type-mismatch", message);
    }
    let (tokens, end) = (tables::tokens(cx, list), cx.span(node).end);
    let too_long = || {
        cx.error(node, "limit", format!("this statement is longer than a Java string's {LONGEST} bytes"));
        None
    };
    if tokens.len() > LONGEST {
        return too_long();
    }
    let mut cursor = Cursor::new(&tokens, Span::new(end - 1, end));
    let parsed = if cx.is(node, &QUERY) { cursor.whole_query() } else { cursor.whole_update() };
    let statement = parsed.map_err(|error| tables::report(cx, error.span, error)).ok()?;

    let mut tied = connection::kind_of(cx, connection_type).map(|kind| kind.schema.clone()).unwrap_or_default();
    let is_sound = is_connection && !connection_type.is_unknown();
    if !is_sound {
        std::sync::Arc::make_mut(&mut tied).is_incomplete = true;
    }
    let checked = check::statement(Catalog { cx, at: node, tied }, &statement, &tokens, &cursor.plain_names)?;
    let bytes = |unit: u16| 1 + usize::from(unit == 0 || unit >= 0x80) + usize::from(unit >= 0x800);
    if checked.text.encode_utf16().map(bytes).sum::<usize>() > LONGEST {
        return too_long();
    }
    is_sound.then_some(checked)
}

fn forward(cx: &Cx, node: Node) -> Option<Node> {
    let verb = Name::new(if cx.is(node, &QUERY) { "query" } else { "update" });
    Some(fill(cx, node, cx.expand(node, &RUN))?.with("verb", verb).build())
}

/// Fills `$connection`, `$text` and `$values` with what runs a statement.
pub fn fill<'a>(cx: &'a Cx, statement: Node, expansion: Expansion<'a>) -> Option<Expansion<'a>> {
    let checked = cx.get(&CHECKED, statement)?;
    let connection = cx.convert(cx.part(statement, 0), connection::jdbc(cx), Site::Argument)?;
    let tokens: Vec<Node> = cx.list(statement, 1).collect();
    let token_at = |start: u32| tokens[tokens.partition_point(|&token| cx.span(token).start < start)];
    let values = checked.parameters.iter().map(|(&start, parameter)| value(cx, token_at(start), parameter));
    let values: Vec<Node> = values.collect::<Option<_>>()?;
    Some(expansion.with("connection", connection).with("text", Constant::from(&*checked.text)).with("values", values))
}

/// An expression that gives a parameter's `SqlValue`.
fn value(cx: &Cx, token: Node, parameter: &Parameter) -> Option<Node> {
    let made_by = |factory| cx.expand(token, &VALUE).with("factory", Name::new(factory));
    let (java, ty, is_count) = match *parameter {
        Parameter::Time(ty, ref text) => {
            let factory = if ty == SqlType::Date { "date" } else { "timestamp" };
            return Some(made_by(factory).with("value", Constant::from(&**text)).build());
        }
        Parameter::Java { bound_as, ty, is_count } => (bound_as, ty, is_count),
    };
    let variable = || cx.expand(token, &VARIABLE).with("name", Name::new(cx.text(cx.span(token)))).build();
    let written = cx.child(token, 0).unwrap_or_else(variable);
    let value = match cx.type_of(written) {
        Type::NULL => {
            let typed = cx.expand(token, &NULL_VALUE).with("Class", values::nullable(cx, ty));
            return Some(typed.with("value", written).build());
        }
        own if own != java && cx.erased(own) == java => cx.retyped(written, java),
        _ => cx.convert(written, java, Site::Argument)?,
    };
    let value = made_by("of").with("value", value).build();
    Some(if is_count { made_by("count").with("value", value).build() } else { value })
}
