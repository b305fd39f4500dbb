//! Loops over queries, and the type `row` of their variables.

use crate::closing::{CLOSING, closing};
use crate::row_reader::{self, RowReader};
use crate::using::CHECKED;
use crate::{QUERY, connection, operands, row_fields};
use ablej_foreach::{LOOP, Loop};
use ablej_host::{
    Attribute, Class, Constant, Cx, Kind, Node, Registry, Template, Type, TypeKind, ast, sort,
};

/// The data of such a type is a `Vec<Output>`.
pub static ROW: TypeKind = TypeKind("row");

/// What `row` and `var` mean in a loop's header; nothing if the loop is not over a query.
static ROW_TYPE: Attribute<Option<Type>> =
    Attribute::synthesized("row type", &[sort::STATEMENT], || None).with_default().by_reference();

static RUN: Template = Template::statement(
    "{ ablej.runtime.JdbcRows #rows = $link.loop($plan, $values, $types); $loop:statement }",
);
static WHOLE_ROW: Template = Template::expression("$rows.row()");
static NULLABLE_ROW: Template =
    Template::expression("new ablej.runtime.JdbcNullableRow($rows.row())");
static OVER_ROWS: Template = Template::statement(
    "$labels while ($rows.next()) { $modifiers:modifiers $Type $x:name = $value; $body:statement }",
);

pub fn register(registry: &mut Registry) {
    registry.define(&ROW_TYPE, &LOOP, row_type);
    registry.infers(&LOOP, |cx, node, _| cx.get(&ROW_TYPE, node).unwrap_or(Type::UNKNOWN));
    registry
        .claim(&LOOP, query_loop)
        .using(&[&RUN, &OVER_ROWS, &WHOLE_ROW, &NULLABLE_ROW])
        .using(&row_fields::TEMPLATES)
        .using(&row_reader::TEMPLATES)
        .using(&operands::LINKS)
        .using(&operands::TEMPLATES)
        .building(&[&CLOSING]);
    registry.check(&LOOP, check_escapes);

    registry.claim(Kind::TypeName.production(), type_name);
    registry.check(Kind::Declarator.production(), check_inferred);
    row_fields::register(registry);
}

pub fn query_of(cx: &Cx, a_loop: Node) -> Option<Node> {
    Some(cx.unparenthesized(Loop(cx, a_loop).group())).filter(|&group| cx.is(group, &QUERY))
}

fn row_type(cx: &Cx, a_loop: Node) -> Option<Type> {
    if cx.type_of(Loop(cx, a_loop).group()).is_unknown() {
        return Some(Type::UNKNOWN);
    }
    let columns = cx.get(&CHECKED, query_of(cx, a_loop)?)?.columns.clone();
    Some(cx.extension_type(&ROW, "row", row_fields::row_class(cx, &columns), columns))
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

/// No type argument is inferred as a `row`, which would let one outlive its loop.
fn check_escapes(cx: &Cx, node: Node) {
    let each = Loop(cx, node);
    let is_row = |ty| cx.is_of_kind(ty, &ROW);
    if query_of(cx, node).is_none() || !is_row(cx.type_of(each.variable())) {
        return;
    }

    let name = cx.identifier(each.variable()).map(|identifier| cx.name(identifier));
    let uses = cx.descendants(each.body()).filter(|&inner| {
        cx.kind(inner) == Kind::Name && Some(cx.name(inner)) == name && is_passed_on(cx, inner)
    });
    for used in uses.filter(|&used| is_row(cx.type_of(used))) {
        report_misplaced(cx, used);
    }
}

/// Whether a value is an argument of a call that Java accepts, or the result of a lambda.
fn is_passed_on(cx: &Cx, value: Node) -> bool {
    let passes_through = |&above: &Node| {
        matches!(cx.kind(above), Kind::Parenthesized | Kind::Conditional | Kind::List)
    };
    let Some(user) = cx.ancestors(value).find(|above| !passes_through(above)) else { return false };
    let gives_row = |lambda| {
        cx.function_of(lambda).is_some_and(|function| cx.is_of_kind(function.result, &ROW))
    };

    match cx.kind(user) {
        Kind::Call | Kind::New => !cx.is_target(value) && !cx.type_of(user).is_unknown(),
        Kind::Lambda => gives_row(user),
        Kind::Return => cx.enclosing_lambda(user).is_some_and(gives_row),
        _ => false,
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
    let checked = cx.get(&CHECKED, query)?;
    let over_rows = ablej_foreach::start(cx, node, &OVER_ROWS)?;
    let mut reader = RowReader::new(cx, variable, cx.name(variable).as_str(), &checked);
    let rows = reader.rows;
    let value = if cx.is_of_kind(ty, &ROW) {
        let has_nullable = row_fields::has_nullable(cx, &checked.columns);
        let template = if has_nullable { &NULLABLE_ROW } else { &WHOLE_ROW };
        Some(cx.retyped(cx.expand(node, template).with("rows", rows).build(), ty))
    } else {
        reader.value(ty)
    };

    // The body of a faulty loop is still checked.
    let value = value.unwrap_or_else(|| cx.erroneous(node));
    let over_rows = over_rows.with("rows", rows).with("value", value).build();
    let run = cx
        .expand(node, &RUN)
        .with("rows", rows)
        .with("types", Constant::from(&*reader.codes()))
        .with("loop", closing(cx, node, rows, over_rows));
    Some(operands::fill(cx, query, run)?.build())
}
