//! A query as a value: a collection, a stream, an optional or a single row, as its place asks.
//!
//! The rows are read in a method of an anonymous class. None of the user's code stands in it, so
//! nothing is captured, and it can stand wherever an expression can.

use crate::closing::closing;
use crate::containers::{Container, container, element_of};
use crate::language::SqlType;
use crate::row_reader::RowReader;
use crate::using::CHECKED;
use crate::{QUERY, operands, places, row_reader};
use ablej_host::{Constant, Cx, Kind, Name, Node, Template, Type, ast};

static READER: Template = Template::expression(
    "new java.lang.Object() { $Result #read(final ablej.runtime.JdbcRows #rows) \
     throws java.sql.SQLException { final $Row #row = $view; $body:statement } } \
     .#read($link.$verb:name($plan, $values, $types))",
);
static ONE: Template = Template::statement(
    "{ $rows.expectRow(); $Element #only = $value; $rows.expectEnd(); return #only; }",
);
static OPTIONAL: Template = Template::statement(
    "{ if (!$rows.next()) return java.util.Optional.<$Element>empty(); $Element #only = $value; \
     $rows.expectEnd(); return java.util.Optional.<$Element>ofNullable(#only); }",
);
static ALL: Template = Template::statement(
    "{ $Collection #all = new $Collection(); \
     while ($rows.next()) { $Element #each = $value; #all.add(#each); } return #all; }",
);
static STREAM: Template = Template::statement(
    "return java.util.stream.StreamSupport.<$Element>stream( \
     new $Spliterator(java.lang.Long.MAX_VALUE, java.util.Spliterator.ORDERED) { \
     public boolean tryAdvance($Consumer #action) { $Element #each; \
     try { if (!$rows.advance()) return false; #each = $value; } \
     catch (java.sql.SQLException #failure) { throw $rows.failed(#failure); } \
     #action.accept(#each); return true; } }, false).onClose($rows.closer());",
);
pub static TEMPLATES: [&Template; 5] = [&READER, &ONE, &OPTIONAL, &ALL, &STREAM];

/// The type that a query's place asks for, unless a `ResultSet` will do there.
pub fn target(cx: &Cx, query: Node) -> Option<Type> {
    let target = match cast_around(cx, query) {
        Some(cast) => cx.type_of(ast::Cast(cx, cast).ty()),
        None => places::wanted_type(cx, query)?,
    };

    let result_set = Type::from(cx.class_named("java.sql.ResultSet")?);
    let is_unusable = target.is_unknown() || target == Type::VOID || !target.is_proper();
    let takes_result_set = target.is_reference()
        && (cx.is_subtype(result_set, target) || cx.is_subtype(target, result_set));
    (!is_unusable && !takes_result_set).then_some(target)
}

fn cast_around(cx: &Cx, query: Node) -> Option<Node> {
    let user = cx.ancestors(query).find(|&above| cx.kind(above) != Kind::Parenthesized);
    user.filter(|&user| cx.kind(user) == Kind::Cast)
}

/// A query has the type of a cast around it already, and javac's lint would call that redundant.
pub fn drop_casts(cx: &Cx) {
    for query in cx.nodes_of(&QUERY) {
        if let Some(cast) = cast_around(cx, query)
            && cx.type_of(cast) == cx.type_of(query)
            && target(cx, query).is_some()
        {
            cx.replace(cast, query);
        }
    }
}

pub fn read_as(cx: &Cx, query: Node, target: Type) -> Option<Node> {
    let checked = cx.get(&CHECKED, query)?;
    let rows = cx.fresh("rows");
    let mut reader = RowReader::new(cx, query, "the value", &checked.columns);

    // `List<String> tags = … SELECT tags …` asks for the one row's array.
    let is_one_array = matches!(&checked.columns[..], [only] if matches!(only.ty, SqlType::Array(_)))
        && matches!(container(cx, target), Some(Container::List | Container::Set))
        && !row_reader::can_hold_array(cx, element_of(cx, target));
    let shape = container(cx, target).filter(|_| !is_one_array);
    let element = if shape.is_some() { element_of(cx, target) } else { target };

    let (template, result) = match shape {
        None => (&ONE, target),
        Some(shape) => {
            let template = match shape {
                Container::List | Container::Set => &ALL,
                Container::Optional => &OPTIONAL,
                Container::Stream => &STREAM,
            };
            (template, shape.interface(cx, element)?)
        }
    };

    let mut body = cx
        .expand(query, template)
        .with("rows", rows)
        .with("Element", element)
        .with("value", reader.value(element)?);
    match shape {
        Some(Container::Stream) => {
            let spliterator = cx.class_named("java.util.Spliterators")?;
            let spliterator = cx.member_class(spliterator, Name::new("AbstractSpliterator"))?;
            let consumer = cx.class_named("java.util.function.Consumer")?;
            let types = cx.types();
            body = body
                .with("Spliterator", types.parameterized(spliterator, &[element]))
                .with("Consumer", types.parameterized(consumer, &[types.super_of(element)]));
        }
        Some(shape @ (Container::List | Container::Set)) => {
            body = body.with("Collection", shape.implementation(cx, element)?);
        }
        _ => {}
    }

    // A stream's user closes it, and may run other statements while reading it.
    let is_stream = shape == Some(Container::Stream);
    let body = if is_stream { body.build() } else { closing(cx, query, rows, body.build()) };
    let expansion = cx
        .expand(query, &READER)
        .with("Result", result)
        .with("rows", rows)
        .with("Row", reader.row_class())
        .with("row", reader.row)
        .with("view", reader.view(rows, "current"))
        .with("body", body)
        .with("verb", Name::new(if is_stream { "loop" } else { "rows" }))
        .with("types", Constant::from(&*reader.codes()));
    Some(operands::fill(cx, query, expansion)?.build())
}
