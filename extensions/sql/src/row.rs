//! Loops over queries, and the type `row` of their variables.

use crate::language::ast::SqlName;
use crate::language::schema::Column;
use crate::using::{self, CHECKED};
use crate::values::{self, Reading};
use crate::{QUERY, check, connection};
use ablej_foreach::LOOP;
use ablej_host::{
    Attribute, Constant, Cx, Kind, Locate, Name, Node, Operator, Registry, Site, Span, Template, Type, TypeKind, sort,
};

/// The data of such a type is a `Vec<Column>`.
static ROW: TypeKind = TypeKind("row");

/// What `row` means in a loop's header; nothing if the loop is not over a query.
static ROW_TYPE: Attribute<Option<Type>> =
    Attribute::synthesized("row type", &[sort::STATEMENT], || None).with_default().by_reference();

/// A loop whose variable is declared as the arguments say.
macro_rules! row_loop {
    ($declaration:literal) => {
        Template::statement(concat!(
            "{ ablej.runtime.SqlRows #rows = ablej.runtime.Sql.rows($connection, $text, ",
            "new ablej.runtime.SqlValue[] {$values:expressions}, $types); ",
            "try { $labels while (#rows.next()) { $modifiers:modifiers ",
            $declaration,
            "; $body:statement } } finally { #rows.close(); } }"
        ))
    };
}

static OVER_ROWS: Template = row_loop!("ablej.runtime.SqlRow $x:name = #rows.row()");
static OVER_VALUES: Template = row_loop!("$Type $x:name = #rows.row().$getter:name(1, $label)");
static OVER_BOXES: Template =
    row_loop!("$Type $x:name = #rows.row().isNull(1) ? null : ($Type) #rows.row().$getter:name(1, $label)");
/// Lets the body of a faulty loop be checked.
static OVER_NOTHING: Template = row_loop!("$Type $x:name = $erroneous");
static FIELD: Template = Template::expression("$row.$getter:name($index, $label)");
static NULL_TEST: Template = Template::expression("$row.$test:name($index)");

pub fn register(registry: &mut Registry) {
    registry.define(&ROW_TYPE, &LOOP, row_type);
    registry
        .claim(&LOOP, query_loop)
        .using(&[&OVER_ROWS, &OVER_VALUES, &OVER_BOXES, &OVER_NOTHING])
        .using(&using::OPERANDS);
    registry.claim(Kind::TypeName.production(), type_name);
    registry.claim(Kind::Select.production(), field).using(&[&FIELD]);
    registry.claim(Kind::Binary.production(), null_test).using(&[&NULL_TEST]);
}

fn query_of(cx: &Cx, a_loop: Node) -> Option<Node> {
    Some(cx.unparenthesized(cx.part(a_loop, 1))).filter(|&group| cx.is(group, &QUERY))
}

fn row_type(cx: &Cx, a_loop: Node) -> Option<Type> {
    if cx.type_of(cx.part(a_loop, 1)).is_unknown() {
        return Some(Type::UNKNOWN);
    }
    let columns = cx.get(&CHECKED, query_of(cx, a_loop)?)?.columns.clone();
    Some(cx.extension_type(&ROW, "row", cx.runtime_class("SqlRow"), columns))
}

fn type_name(cx: &Cx, node: Node) -> Option<Node> {
    if cx.name(node) != "row" || cx.kind(node) != Kind::TypeName || connection::is_qualifier(cx, node) {
        return None;
    }
    let variable = cx.parent(node).filter(|&variable| cx.kind(variable) == Kind::Parameter && cx.data(variable) == 0);
    let a_loop = variable.and_then(|variable| cx.parent(variable)).filter(|&owner| cx.is(owner, &LOOP));
    Some(match a_loop.and_then(|a_loop| cx.get(&ROW_TYPE, a_loop)) {
        Some(ty) => cx.type_node(node, ty),
        None => {
            cx.error(node, "sql-misplaced-row", "only the variable of a loop over a query can be a `row`")
                .help("write `for (row r : using … query { … })`, and copy the fields that must outlive the loop");
            cx.erroneous(node)
        }
    })
}

fn query_loop(cx: &Cx, node: Node) -> Option<Node> {
    let variable = cx.part(node, 0);
    let ty = cx.type_of(variable);
    let is_result_set = |class: ablej_host::Class| cx.type_of(cx.part(node, 1)) == class.into();
    if ty.is_unknown() && cx.class_named("java.sql.ResultSet").is_some_and(is_result_set) {
        return Some(cx.erroneous(node));
    }
    let query = query_of(cx, node)?;
    let columns = &cx.get(&CHECKED, query)?.columns;
    let start = |template| ablej_foreach::start(cx, node, template);
    let expansion = if cx.is_of_kind(ty, &ROW) {
        start(&OVER_ROWS)?
    } else if let Some(reading) = only_column(cx, variable, columns) {
        // A box can say that the column is NULL.
        let is_boxed = ty.is_reference() && !reading.java.is_reference();
        let expansion = start(if is_boxed { &OVER_BOXES } else { &OVER_VALUES })?;
        let label = columns[0].name.as_ref().map_or(cx.name(variable).as_str(), |name| &name.text);
        expansion.with("getter", Name::new(reading.getter)).with("label", Constant::from(label))
    } else {
        start(&OVER_NOTHING)?.with("erroneous", cx.erroneous(node))
    };
    let code = |column: &Column| values::reading(cx, column.ty).map_or('-', |reading| reading.code);
    let types: String = columns.iter().map(code).collect();
    Some(using::fill(cx, query, expansion)?.with("types", Constant::from(&*types)).build())
}

/// How to read the column that a variable other than a `row` takes.
fn only_column(cx: &Cx, variable: Node, columns: &[Column]) -> Option<Reading> {
    let ty = cx.type_of(variable);
    let [column] = columns else {
        let message = format!("the query has {} columns, so they do not fit in one `{}`", columns.len(), cx.show(ty));
        cx.error(variable, "type-mismatch", message).help("declare the variable as a `row`");
        return None;
    };
    let reading = readable(cx, variable, column)?;
    if !cx.type_converts(reading.java, ty, Site::Assignment) {
        let (sql, java, wanted) = (column.ty, cx.show(reading.java), cx.show(ty));
        let message = format!("the column is of type {sql}, read as `{java}`, which does not convert to `{wanted}`");
        cx.error(variable, "type-mismatch", message);
        return None;
    }
    Some(reading)
}

fn readable(cx: &Cx, at: impl Locate, column: &Column) -> Option<Reading> {
    values::reading(cx, column.ty).or_else(|| {
        cx.error(at, "sql-unsupported", "the checker does not know this column's type").help(check::CAST_HELP);
        None
    })
}

/// The row that a node selects from, and its columns.
fn selected_row(cx: &Cx, node: Node) -> Option<(Node, &[Column])> {
    let row = cx.child(node, 0).filter(|_| cx.kind(node) == Kind::Select)?;
    Some((row, cx.type_data::<Vec<Column>>(cx.type_of(row), &ROW)?))
}

/// The positions of the columns that a field's name means: those spelled just so, or else those that SQL would find.
fn positions(columns: &[Column], field: Name) -> Vec<usize> {
    let having = |test: &dyn Fn(&SqlName) -> bool| -> Vec<usize> {
        (0..columns.len()).filter(|&index| columns[index].name.as_ref().is_some_and(test)).collect()
    };
    let exact = having(&|name| name.is_quoted && field == name.text.as_str());
    if exact.is_empty() { having(&|name| name.key() == field.as_str().to_uppercase()) } else { exact }
}

fn field(cx: &Cx, node: Node) -> Option<Node> {
    let ((row, columns), name) = (selected_row(cx, node)?, cx.name(node));
    let end = cx.span(node).end;
    let word = Span::new(end.saturating_sub(name.as_str().len() as u32), end);
    match positions(columns, name)[..] {
        [index] if let Some(reading) = readable(cx, word, &columns[index]) => {
            let read = cx.expand(node, &FIELD).with("row", row).with("getter", Name::new(reading.getter));
            return Some(read.with("index", number(index)).with("label", Constant::from(name.as_str())).build());
        }
        [_] => {}
        [] => {
            let names = columns.iter().filter_map(|column| Some(column.name.as_ref()?.text.clone()));
            let report = cx.error(word, "sql-unknown-column", format!("the query has no column `{name}`"));
            check::suggest(report.help("select it, or name a computed column with `AS`"), name.as_str(), names);
        }
        _ => {
            cx.error(word, "sql-ambiguous", format!("`{name}` is ambiguous: the query has several such columns"))
                .help("rename one with `AS`");
        }
    }
    Some(cx.erroneous(node))
}

/// JDBC counts columns from 1.
fn number(index: usize) -> Constant {
    Constant::Int(index as i32 + 1)
}

/// Java has no `== null` for a field of a primitive type.
fn null_test(cx: &Cx, node: Node) -> Option<Node> {
    let test = match cx.operator(node) {
        Operator::Equal => "isNull",
        Operator::NotEqual => "isNotNull",
        _ => return None,
    };
    let field = match cx.parts(node).map(|operand| cx.unparenthesized(operand)) {
        [field, null] | [null, field] if cx.literal(null) == Some(ablej_host::Literal::Null) => field,
        _ => return None,
    };
    let (row, columns) = selected_row(cx, field)?;
    let index = number(*positions(columns, cx.name(field)).first()?);
    Some(cx.expand(node, &NULL_TEST).with("row", row).with("test", Name::new(test)).with("index", index).build())
}
