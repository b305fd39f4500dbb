//! Loops over queries, and the type `row` of their variables.

use crate::check::Output;
use crate::row_reader::{self, RowReader, number, only, positions, read, readable};
use crate::using::{self, CHECKED};
use crate::{QUERY, connection, values};
use ablej_foreach::{LOOP, Loop};
use ablej_host::{
    Attribute, Class, Constant, Cx, Kind, Name, Node, Operator, Registry, Span, Template, Type,
    TypeKind, ast, sort,
};

/// The data of such a type is a `Vec<Output>`.
pub static ROW: TypeKind = TypeKind("row");

/// What `row` and `var` mean in a loop's header; nothing if the loop is not over a query.
static ROW_TYPE: Attribute<Option<Type>> =
    Attribute::synthesized("row type", &[sort::STATEMENT], || None).with_default().by_reference();

/// A failure to close is thrown only where the loop ends or breaks, so that it hides no other
/// exception.
static OVER_ROWS: Template = Template::statement(
    "{ ablej.runtime.SqlRows #rows = ablej.runtime.SqlPlan.rows($connection, $plan, \
     new ablej.runtime.SqlValue[] {$values:expressions}, $types); \
     try { $labels while (#rows.next()) { $modifiers:modifiers $Type $x:name = $value; $body:statement } \
     #rows.close(); } finally { #rows.abandon(); } }",
);
static NULL_TEST: Template = Template::expression("$row.$test:name($index)");

pub fn register(registry: &mut Registry) {
    registry.define(&ROW_TYPE, &LOOP, row_type);
    registry.infers(&LOOP, |cx, node, _| cx.get(&ROW_TYPE, node).unwrap_or(Type::UNKNOWN));
    registry
        .claim(&LOOP, query_loop)
        .using(&[&OVER_ROWS])
        .using(&row_reader::FIELDS)
        .using(&row_reader::VARIABLES)
        .using(&using::OPERANDS);

    registry.claim(Kind::TypeName.production(), type_name);
    registry.check(Kind::Declarator.production(), check_inferred);
    registry.claim(Kind::Select.production(), field).using(&row_reader::FIELDS);
    registry.claim(Kind::Binary.production(), null_test).using(&[&NULL_TEST]);
}

pub fn query_of(cx: &Cx, a_loop: Node) -> Option<Node> {
    Some(cx.unparenthesized(Loop(cx, a_loop).group())).filter(|&group| cx.is(group, &QUERY))
}

fn row_type(cx: &Cx, a_loop: Node) -> Option<Type> {
    if cx.type_of(Loop(cx, a_loop).group()).is_unknown() {
        return Some(Type::UNKNOWN);
    }
    let columns = cx.get(&CHECKED, query_of(cx, a_loop)?)?.columns.clone();
    Some(cx.extension_type(&ROW, "row", cx.runtime_class("SqlRow"), columns))
}

fn type_name(cx: &Cx, node: Node) -> Option<Node> {
    if cx.name(node) != "row"
        || cx.kind(node) != Kind::TypeName
        || connection::is_qualifier(cx, node)
    {
        return None;
    }

    let variable = cx.parent(node).filter(|&variable| {
        cx.kind(variable) == Kind::Parameter && ast::Parameter(cx, variable).brackets() == 0
    });
    let a_loop =
        variable.and_then(|variable| cx.parent(variable)).filter(|&owner| cx.is(owner, &LOOP));
    Some(match a_loop.and_then(|a_loop| cx.get(&ROW_TYPE, a_loop)) {
        Some(ty) => cx.type_node(node, ty),
        None => {
            report_misplaced(cx, node);
            cx.erroneous(node)
        }
    })
}

/// `var` makes no other variable a `row`.
fn check_inferred(cx: &Cx, declarator: Node) {
    if cx.is_inferred(declarator)
        && !cx.is_generated(declarator)
        && cx.is_of_kind(cx.type_of(declarator), &ROW)
    {
        report_misplaced(cx, declarator);
    }
}

fn report_misplaced(cx: &Cx, at: Node) {
    cx.error(at, "sql-misplaced-row", "only the variable of a loop over a query can be a `row`")
        .help(
            "write `for (row r : using … query { … })`, and copy the fields that must outlive \
            the loop",
        );
}

fn query_loop(cx: &Cx, node: Node) -> Option<Node> {
    let variable = Loop(cx, node).variable();
    let ty = cx.type_of(variable);
    let is_result_set = |class: Class| cx.type_of(Loop(cx, node).group()) == class.into();
    if ty.is_unknown()
        && !cx.is_inferred(variable)
        && cx.class_named("java.sql.ResultSet").is_some_and(is_result_set)
    {
        return Some(cx.erroneous(node));
    }

    let query = query_of(cx, node)?;
    let columns = &cx.get(&CHECKED, query)?.columns;
    let expansion = ablej_foreach::start(cx, node, &OVER_ROWS)?;
    let rows = cx.fresh("rows");
    let mut reader = RowReader::new(cx, variable, columns, rows);
    let value =
        if cx.is_of_kind(ty, &ROW) { Some(cx.retyped(reader.row(), ty)) } else { reader.value(ty) };

    // The body of a faulty loop is still checked.
    let expansion =
        expansion.with("rows", rows).with("value", value.unwrap_or_else(|| cx.erroneous(node)));
    Some(using::fill(cx, query, expansion)?.with("types", Constant::from(&*reader.codes())).build())
}

/// The row that a node selects from, and its columns.
fn selected_row(cx: &Cx, node: Node) -> Option<(Node, &[Output])> {
    let row = (cx.kind(node) == Kind::Select).then(|| ast::Select(cx, node).target())?;
    Some((row, cx.type_data::<Vec<Output>>(cx.type_of(row), &ROW)?))
}

fn field(cx: &Cx, node: Node) -> Option<Node> {
    let (row, columns) = selected_row(cx, node)?;
    let name = cx.name(node);
    let end = cx.span(node).end;
    let word = Span::new(end.saturating_sub(name.as_str().len() as u32), end);
    let value = only(cx, word, columns, name, &positions(columns, name)).and_then(|index| {
        Some(read(
            cx,
            node,
            row,
            index,
            name.as_str(),
            &readable(cx, word, values::reading(cx, columns[index].ty))?,
        ))
    });

    Some(value.unwrap_or_else(|| cx.erroneous(node)))
}

/// Java has no `== null` for a field of a primitive type.
fn null_test(cx: &Cx, node: Node) -> Option<Node> {
    let test = match cx.operator(node) {
        Operator::Equal => "isNull",
        Operator::NotEqual => "isNotNull",
        _ => return None,
    };

    let field = match ast::Binary(cx, node).operands().map(|operand| cx.unparenthesized(operand)) {
        [field, null] | [null, field] if cx.literal(null) == Some(ablej_host::Literal::Null) => {
            field
        }
        _ => return None,
    };

    let (row, columns) = selected_row(cx, field)?;
    let index = number(*positions(columns, cx.name(field)).first()?);
    Some(
        cx.expand(node, &NULL_TEST)
            .with("row", row)
            .with("test", Name::new(test))
            .with("index", index)
            .build(),
    )
}
