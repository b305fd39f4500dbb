//! One column of a row as a Java value, and the fields of a loop's `row`.

use crate::check::{CAST_HELP, Output};
use crate::language::{SqlName, SqlType};
use crate::print;
use crate::problem::Problem;
use crate::readings::{self, Getter, Reading};
use crate::row::ROW;
use crate::widening::{self, Widening};
use ablej_host::{
    Constant, Cx, Expansion, Filling, Kind, Literal, Locate, Name, Node, Operator, Registry, Span,
    Template, Type, ast,
};

static FIELD: Template = Template::expression("$row.$getter:name($index, $label)");
static OBJECT_FIELD: Template =
    Template::expression("($Type) $row.$getter:name($index, $label, $class)");
static ANY_FIELD: Template = Template::expression("$row.$getter:name($index, $label, $class)");
/// The first call throws. The second tells a checker of null mistakes that the first may.
static NULLABLE_PRIMITIVE: Template = Template::expression(
    "$row.isNull($index) ? $row.$getter:name($index, $label) \
     : $row.unlessNull($index).$getter:name($index, $label)",
);
static NULL_TEST: Template = Template::expression("$row.$test:name($index)");
static NULLABLE_TEST: Template =
    Template::expression("$row.unlessNull($index) $operator:operator null");

/// The templates that [`read`] uses.
pub static TEMPLATES: [&Template; 4] = [&FIELD, &OBJECT_FIELD, &ANY_FIELD, &NULLABLE_PRIMITIVE];

/// Where a value is read from: a column of a row, or an element of an array.
#[derive(Clone)]
pub struct Cell {
    pub row: Filling,
    pub index: Filling,
    /// What messages at run time call it.
    pub label: String,
    pub ty: SqlType,
    /// Whether the generated Java says that it may be `NULL`.
    pub is_nullable: bool,
}

impl Cell {
    pub fn of(
        cx: &Cx,
        row: impl Into<Filling>,
        index: usize,
        column: &Output,
        label: &str,
    ) -> Cell {
        Cell {
            row: row.into(),
            // JDBC counts columns from 1.
            index: Constant::Int(index as i32 + 1).into(),
            label: label.to_owned(),
            ty: column.ty,
            is_nullable: column.is_nullable && states_nulls(cx),
        }
    }

    /// Starts a template that has the holes `$row`, `$index` and `$label`.
    pub fn expand<'a>(&self, cx: &'a Cx, at: Node, template: &'static Template) -> Expansion<'a> {
        let label = print::in_latin_1(&self.label.replace('{', "("));
        cx.expand(at, template)
            .with("row", self.row.clone())
            .with("index", self.index.clone())
            .with("label", Constant::from(&*label))
    }
}

pub fn register(registry: &mut Registry) {
    registry.claim(Kind::Select.production(), field).using(&TEMPLATES);
    registry.claim(Kind::Binary.production(), null_test).using(&[&NULL_TEST, &NULLABLE_TEST]);
}

/// Whether the translation says which values may be null. Java 1.4 has no annotations to say it
/// with, and in readable output it would be clutter.
pub fn states_nulls(cx: &Cx) -> bool {
    cx.level() >= 5 && !cx.wants_readable_output()
}

/// Whether these columns need the runtime's class whose getters are `@Nullable`.
pub fn has_nullable(cx: &Cx, columns: &[Output]) -> bool {
    states_nulls(cx) && columns.iter().any(|column| column.is_nullable)
}

pub fn row_class(cx: &Cx, columns: &[Output]) -> Type {
    cx.runtime_class(if has_nullable(cx, columns) { "JdbcNullableRow" } else { "JdbcRow" })
}

/// The reading, or else an error for a column that has none.
pub fn readable(cx: &Cx, at: impl Locate, reading: Option<Reading>) -> Option<Reading> {
    reading.or_else(|| {
        cx.error(at, "sql-unsupported", "the checker does not know this column's type")
            .help(CAST_HELP);
        None
    })
}

/// A cell's value. If it is nullable, its row must be a `JdbcNullableRow`.
pub fn read(cx: &Cx, at: Node, cell: &Cell, reading: &Reading) -> Node {
    let getter = |name: &str| {
        let is_marked = cell.is_nullable && reading.takes_null();
        Name::new(&format!("get{}{name}", if is_marked { "Nullable" } else { "" }))
    };

    let expansion = match reading.getter {
        Getter::Named(name) if cell.is_nullable && !reading.takes_null() => {
            cell.expand(cx, at, &NULLABLE_PRIMITIVE).with("getter", getter(name))
        }
        Getter::Named(name) => cell.expand(cx, at, &FIELD).with("getter", getter(name)),
        Getter::Object(name, class) => {
            let template =
                if reading.java == cx.object_type() { &ANY_FIELD } else { &OBJECT_FIELD };
            cell.expand(cx, at, template)
                .with("getter", getter(name))
                .with("Type", reading.java)
                .with("class", Constant::from(class))
        }
    };
    expansion.build()
}

/// The row that a node selects from, and its columns.
pub fn selected_row(cx: &Cx, node: Node) -> Option<(Node, &[Output])> {
    let row = (cx.kind(node) == Kind::Select).then(|| ast::Select(cx, node).target())?;
    Some((row, cx.type_data::<Vec<Output>>(cx.type_of(row), &ROW)?))
}

fn field(cx: &Cx, node: Node) -> Option<Node> {
    let (row, columns) = selected_row(cx, node)?;
    let name = cx.name(node);
    let end = cx.span(node).end;
    let word = Span::new(end.saturating_sub(name.as_str().len() as u32), end);

    let value = only(cx, word, columns, name, &positions(columns, name)).and_then(|index| {
        let ty = columns[index].ty;
        let reading = match ty.is_integer().then(|| widening::of(cx, node)).flatten() {
            Some(Widening::Long) => readings::reading_as(cx, ty, Type::LONG),
            Some(Widening::Double) => readings::reading_as(cx, ty, Type::DOUBLE),
            Some(Widening::Digits) => Some(Reading::digits(cx)),
            None => readings::reading(cx, ty),
        };
        let cell = Cell::of(cx, row, index, &columns[index], name.as_str());
        Some(read(cx, node, &cell, &readable(cx, word, reading)?))
    });
    Some(value.unwrap_or_else(|| cx.erroneous(node)))
}

/// Java has no `== null` for a field of a primitive type.
fn null_test(cx: &Cx, node: Node) -> Option<Node> {
    let operator = cx.operator(node);
    let test = match operator {
        Operator::Equal => "isNull",
        Operator::NotEqual => "isNotNull",
        _ => return None,
    };

    let field = match ast::Binary(cx, node).operands().map(|operand| cx.unparenthesized(operand)) {
        [field, null] | [null, field] if cx.literal(null) == Some(Literal::Null) => field,
        _ => return None,
    };

    let (row, columns) = selected_row(cx, field)?;
    let index = *positions(columns, cx.name(field)).first()?;
    let cell = Cell::of(cx, row, index, &columns[index], "");
    let expansion = match cell.is_nullable {
        true => cell.expand(cx, node, &NULLABLE_TEST).with("operator", operator),
        false => cell.expand(cx, node, &NULL_TEST).with("test", Name::new(test)),
    };
    Some(expansion.build())
}

/// The positions of the columns that a field's name means: those spelled just so, or else those
/// that SQL would find.
pub fn positions(columns: &[Output], field: Name) -> Vec<usize> {
    let having = |test: &dyn Fn(&SqlName) -> bool| -> Vec<usize> {
        (0..columns.len()).filter(|&index| columns[index].name.as_ref().is_some_and(test)).collect()
    };
    let exact = having(&|name| name.is_quoted && field == name.text.as_str());
    if exact.is_empty() {
        having(&|name| name.is_found_by(&SqlName::plain(field.as_str())))
    } else {
        exact
    }
}

/// The one column among those that a name was found to mean.
pub fn only(cx: &Cx, at: Span, columns: &[Output], name: Name, found: &[usize]) -> Option<usize> {
    let problem = match *found {
        [index] => return Some(index),
        [] => {
            let mut problem = Problem::error(
                "sql-unknown-column",
                at,
                format!("the query has no column `{name}`"),
            );
            let names =
                columns.iter().filter_map(|column| Some(column.name.as_ref()?.text.clone()));
            problem
                .help("select it, or name a computed column with `AS`")
                .suggest(name.as_str(), names);
            problem
        }
        _ => Problem::error(
            "sql-ambiguous",
            at,
            format!("`{name}` is ambiguous: the query has several such columns"),
        )
        .with_help("rename one with `AS`"),
    };

    crate::report::report(cx, at, problem);
    None
}
