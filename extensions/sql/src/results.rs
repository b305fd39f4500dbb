//! A query as a value: a collection, a stream, an optional or a single row, as its place asks.
//!
//! The rows are read in a method of an anonymous class. None of the user's code stands in it, so
//! nothing is captured, and it can stand wherever an expression can. Readable output has the same
//! statements in the user's own method.

use crate::closing::closing;
use crate::containers::{Container, container, element_of};
use crate::language::SqlType;
use crate::row_reader::RowReader;
use crate::using::CHECKED;
use crate::{QUERY, operands, row_reader, target};
use ablej_host::{Constant, Cx, Expansion, Name, Node, Template, Type};

static READER: Template = Template::expression(
    "new java.lang.Object() { $Result #read(final ablej.runtime.JdbcRows #rows) \
     throws java.sql.SQLException { $Result #result; $body:statement return #result; } } \
     .#read($start)",
);
static START: Template = Template::expression("$link.$verb:name($plan, $values, $types)");
static HOLD_ROWS: Template = Template::statement("ablej.runtime.JdbcRows #rows = $start;");
static DECLARE_RESULT: Template = Template::statement("$Result #result;");
static RESULT: Template = Template::expression("$result");

static ONE: Template =
    Template::statement("{ $rows.expectRow(); $result = $value; $rows.expectEnd(); }");
static OPTIONAL: Template = Template::statement(
    "if ($rows.next()) { $Element #only = $value; $rows.expectEnd(); \
     $result = java.util.Optional.<$Element>ofNullable(#only); } \
     else { $result = java.util.Optional.<$Element>empty(); }",
);
static ALL: Template = Template::statement(
    "{ $result = new $Collection(); \
     while ($rows.next()) { $Element #each = $value; $result.add(#each); } }",
);
static STREAM: Template = Template::statement(
    "$result = java.util.stream.StreamSupport.<$Element>stream( \
     new $Spliterator(java.lang.Long.MAX_VALUE, java.util.Spliterator.ORDERED) { \
     public boolean tryAdvance($Consumer #action) { $Element #each; \
     try { if (!$rows.advance()) return false; #each = $value; } \
     catch (java.sql.SQLException #failure) { throw $rows.failed(#failure); } \
     #action.accept(#each); return true; } }, false).onClose($rows.closer());",
);
pub static TEMPLATES: [&Template; 9] =
    [&READER, &START, &HOLD_ROWS, &DECLARE_RESULT, &RESULT, &ONE, &OPTIONAL, &ALL, &STREAM];

/// The type that a query's place asks for, unless a `ResultSet` will do there.
pub fn target(cx: &Cx, query: Node) -> Option<Type> {
    target::of(cx, query, &cx.get(&CHECKED, query)?.columns)
}

/// A query has the type of a cast around it already, and javac's lint would call that redundant.
pub fn drop_casts(cx: &Cx) {
    for query in cx.nodes_of(&QUERY) {
        if let Some(cast) = target::cast_around(cx, query)
            && cx.type_of(cast) == cx.type_of(query)
            && target(cx, query).is_some()
        {
            cx.replace(cast, query);
        }
    }
}

pub fn read_as(cx: &Cx, query: Node, target: Type) -> Option<Node> {
    let checked = cx.get(&CHECKED, query)?;
    let mut reader = RowReader::new(cx, query, "the value", &checked);
    let rows = reader.rows;
    let result = cx.fresh("result");

    // `List<String> tags = … SELECT tags …` asks for the one row's array.
    let is_one_array = matches!(&checked.columns[..], [only] if matches!(only.ty, SqlType::Array(_)))
        && matches!(container(cx, target), Some(Container::List | Container::Set))
        && !row_reader::can_hold_array(cx, element_of(cx, target));
    let shape = container(cx, target).filter(|_| !is_one_array);
    let element = if shape.is_some() { element_of(cx, target) } else { target };
    let result_type = shape.map_or(Some(target), |shape| shape.interface(cx, element))?;

    let body = gathering(cx, query, shape, element)?
        .with("rows", rows)
        .with("result", result)
        .with("value", reader.value(element)?)
        .build();
    // A stream's user closes it, and may run other statements while reading it.
    let is_stream = shape == Some(Container::Stream);
    let body = if is_stream { body } else { closing(cx, query, rows, body) };

    let start = operands::fill(cx, query, cx.expand(query, &START))?
        .with("verb", Name::new(if is_stream { "loop" } else { "rows" }))
        .with("types", Constant::from(&*reader.codes()))
        .build();
    let expand = |template| {
        let expansion = cx.expand(query, template).with("Result", result_type);
        expansion.with("rows", rows).with("result", result)
    };

    if !cx.wants_readable_output() {
        return Some(expand(&READER).with("start", start).with("body", body).build());
    }
    let hold = expand(&HOLD_ROWS).with("start", start).build();
    Some(cx.sequence(query, [hold, expand(&DECLARE_RESULT).build(), body], expand(&RESULT).build()))
}

/// Starts the statement that gathers the rows in a container of this shape, or takes the only one.
fn gathering(
    cx: &Cx,
    query: Node,
    shape: Option<Container>,
    element: Type,
) -> Option<Expansion<'_>> {
    let types = cx.types();
    let expand = |template| cx.expand(query, template).with("Element", element);
    Some(match shape {
        None => expand(&ONE),
        Some(Container::Optional) => expand(&OPTIONAL),
        Some(shape @ (Container::List | Container::Set)) => {
            expand(&ALL).with("Collection", shape.implementation(cx, element)?)
        }
        Some(Container::Stream) => {
            let spliterators = cx.class_named("java.util.Spliterators")?;
            let spliterator = cx.member_class(spliterators, Name::new("AbstractSpliterator"))?;
            let consumer = cx.class_named("java.util.function.Consumer")?;
            expand(&STREAM)
                .with("Spliterator", types.parameterized(spliterator, &[element]))
                .with("Consumer", types.parameterized(consumer, &[types.super_of(element)]))
        }
    })
}
