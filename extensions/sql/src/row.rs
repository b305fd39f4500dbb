//! Loops over queries, and the type `row` of their variables.

use crate::check::{CAST_HELP, Output};
use crate::language::SqlName;
use crate::problem::Problem;
use crate::using::{self, CHECKED};
use crate::values::{self, Getter, Reading};
use crate::{QUERY, connection, print, tables};
use ablej_foreach::LOOP;
use ablej_host::{
    Attribute, Class, Constant, Cx, Flags, Kind, Locate, Name, Node, Operator, Registry, Site, Span, Template, Type,
    TypeKind, sort,
};

/// The data of such a type is a `Vec<Output>`.
static ROW: TypeKind = TypeKind("row");

/// What `row` means in a loop's header; nothing if the loop is not over a query.
static ROW_TYPE: Attribute<Option<Type>> =
    Attribute::synthesized("row type", &[sort::STATEMENT], || None).with_default().by_reference();

/// A failure to close is thrown only where the loop ends or breaks, so that it hides no other exception.
static OVER_ROWS: Template = Template::statement(
    "{ ablej.runtime.SqlRows #rows = ablej.runtime.SqlPlan.rows($connection, $plan, \
     new ablej.runtime.SqlValue[] {$values:expressions}, $types); \
     try { $labels while (#rows.next()) { $modifiers:modifiers $Type $x:name = $value; $body:statement } \
     #rows.close(); } finally { #rows.abandon(); } }",
);
static CURRENT_ROW: Template = Template::expression("$rows.row()");
static FIELD: Template = Template::expression("$row.$getter:name($index, $label)");
static OBJECT_FIELD: Template = Template::expression("($Type) $row.getObject($index, $label, $class)");
static BOXED: Template = Template::expression("$row.isNull($index) ? null : ($Type) $value");
static RECORD: Template = Template::expression("new $Record($components:expressions)");
static NULL_TEST: Template = Template::expression("$row.$test:name($index)");

pub fn register(registry: &mut Registry) {
    registry.define(&ROW_TYPE, &LOOP, row_type);
    registry
        .claim(&LOOP, query_loop)
        .using(&[&OVER_ROWS, &CURRENT_ROW, &FIELD, &OBJECT_FIELD, &BOXED, &RECORD])
        .using(&using::OPERANDS);
    registry.claim(Kind::TypeName.production(), type_name);
    registry.claim(Kind::Select.production(), field).using(&[&FIELD, &OBJECT_FIELD]);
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
    let is_result_set = |class: Class| cx.type_of(cx.part(node, 1)) == class.into();
    if ty.is_unknown() && cx.class_named("java.sql.ResultSet").is_some_and(is_result_set) {
        return Some(cx.erroneous(node));
    }
    let query = query_of(cx, node)?;
    let columns = &cx.get(&CHECKED, query)?.columns;
    let mut reader = RowReader { cx, variable, columns, rows: cx.fresh("rows"), codes: Vec::new() };
    let code = |column: &Output| values::reading(cx, column.ty).map_or("-".to_owned(), |reading| reading.code);
    reader.codes = columns.iter().map(code).collect();
    let expansion = ablej_foreach::start(cx, node, &OVER_ROWS)?;
    let value = if cx.is_of_kind(ty, &ROW) {
        Some(cx.retyped(reader.row(), ty))
    } else if let Some(record) = as_record(cx, ty) {
        reader.record(record)
    } else {
        reader.only_column(ty)
    };
    // The body of a faulty loop is still checked.
    let expansion = expansion.with("rows", reader.rows).with("value", value.unwrap_or_else(|| cx.erroneous(node)));
    Some(using::fill(cx, query, expansion)?.with("types", Constant::from(&*reader.codes.concat())).build())
}

fn as_record(cx: &Cx, ty: Type) -> Option<Class> {
    ty.class()
        .filter(|&class| cx.superclass(class).is_some_and(|parent| Some(parent) == cx.class_named("java.lang.Record")))
}

/// Makes the value of a loop's variable.
struct RowReader<'a> {
    cx: &'a Cx,
    variable: Node,
    columns: &'a [Output],
    rows: Name,
    /// How the runtime reads each column.
    codes: Vec<String>,
}

impl RowReader<'_> {
    fn row(&self) -> Node {
        self.cx.expand(self.variable, &CURRENT_ROW).with("rows", self.rows).build()
    }

    fn only_column(&mut self, ty: Type) -> Option<Node> {
        let (cx, variable) = (self.cx, self.variable);
        let [column] = self.columns else {
            let message =
                format!("the query has {} columns, so they do not fit in one `{}`", self.columns.len(), cx.show(ty));
            cx.error(variable, "type-mismatch", message).help("declare the variable as a `row`");
            return None;
        };
        self.column(0, column.name.as_ref().map_or(cx.name(variable).as_str(), |name| &name.text), ty, "the column")
    }

    /// A component takes the column of its name, or else the one that spells it with underscores.
    fn record(&mut self, record: Class) -> Option<Node> {
        let (cx, variable) = (self.cx, self.variable);
        let mut components = Vec::new();
        for field in cx.declared_fields(record).filter(|&field| !cx.field_flags(field).has(Flags::STATIC)) {
            let name = cx.field_name(field);
            let is_alike = |column: &Output| {
                column
                    .name
                    .as_ref()
                    .is_some_and(|label| label.text.replace('_', "").eq_ignore_ascii_case(name.as_str()))
            };
            let is_exact = !positions(self.columns, name).is_empty();
            let index = match self.columns.iter().position(is_alike).filter(|_| !is_exact) {
                Some(index) => index,
                None => position(cx, cx.span(variable), self.columns, name)?,
            };
            components.push(self.column(
                index,
                name.as_str(),
                cx.field_type(field),
                &format!("the column for `{name}`"),
            )?);
        }
        Some(cx.expand(variable, &RECORD).with("Record", record).with("components", components).build())
    }

    fn column(&mut self, index: usize, label: &str, ty: Type, what: &str) -> Option<Node> {
        let (cx, variable, sql) = (self.cx, self.variable, self.columns[index].ty);
        let reading = readable(cx, variable, values::reading_as(cx, sql, ty))?;
        if !cx.type_converts(reading.java, ty, Site::Assignment) {
            let (java, wanted) = (cx.show(reading.java), cx.show(ty));
            let message = format!("{what} is of type {sql}, read as `{java}`, which does not convert to `{wanted}`");
            cx.error(variable, "type-mismatch", message);
            return None;
        }
        let value = read(cx, variable, self.row(), index, label, &reading);
        self.codes[index] = reading.code;
        if !ty.is_reference() || reading.java.is_reference() {
            return Some(value);
        }
        // A box can say that the column is NULL.
        let boxed = cx.expand(variable, &BOXED).with("row", self.row()).with("index", number(index));
        Some(boxed.with("Type", ty).with("value", value).build())
    }
}

fn readable(cx: &Cx, at: impl Locate, reading: Option<Reading>) -> Option<Reading> {
    reading.or_else(|| {
        cx.error(at, "sql-unsupported", "the checker does not know this column's type").help(CAST_HELP);
        None
    })
}

fn read(cx: &Cx, at: Node, row: Node, index: usize, label: &str, reading: &Reading) -> Node {
    let expansion = match reading.getter {
        Getter::Named(getter) => cx.expand(at, &FIELD).with("getter", Name::new(getter)),
        Getter::Object(class) => {
            cx.expand(at, &OBJECT_FIELD).with("Type", reading.java).with("class", Constant::from(class))
        }
    };
    let label = print::in_latin_1(&label.replace('{', "("));
    expansion.with("row", row).with("index", number(index)).with("label", Constant::from(&*label)).build()
}

/// The row that a node selects from, and its columns.
fn selected_row(cx: &Cx, node: Node) -> Option<(Node, &[Output])> {
    let row = cx.child(node, 0).filter(|_| cx.kind(node) == Kind::Select)?;
    Some((row, cx.type_data::<Vec<Output>>(cx.type_of(row), &ROW)?))
}

/// The positions of the columns that a field's name means: those spelled just so, or else those that SQL would find.
fn positions(columns: &[Output], field: Name) -> Vec<usize> {
    let having = |test: &dyn Fn(&SqlName) -> bool| -> Vec<usize> {
        (0..columns.len()).filter(|&index| columns[index].name.as_ref().is_some_and(test)).collect()
    };
    let exact = having(&|name| name.is_quoted && field == name.text.as_str());
    if exact.is_empty() { having(&|name| name.is_found_by(&SqlName::plain(field.as_str()))) } else { exact }
}

/// The one column that a field's name means.
fn position(cx: &Cx, at: Span, columns: &[Output], name: Name) -> Option<usize> {
    let problem = match positions(columns, name)[..] {
        [index] => return Some(index),
        [] => {
            let mut problem = Problem::error("sql-unknown-column", at, format!("the query has no column `{name}`"));
            let names = columns.iter().filter_map(|column| Some(column.name.as_ref()?.text.clone()));
            problem.help("select it, or name a computed column with `AS`").suggest(name.as_str(), names);
            problem
        }
        _ => Problem::error("sql-ambiguous", at, format!("`{name}` is ambiguous: the query has several such columns"))
            .with_help("rename one with `AS`"),
    };
    tables::report(cx, at, problem);
    None
}

fn field(cx: &Cx, node: Node) -> Option<Node> {
    let ((row, columns), name) = (selected_row(cx, node)?, cx.name(node));
    let end = cx.span(node).end;
    let word = Span::new(end.saturating_sub(name.as_str().len() as u32), end);
    let value = position(cx, word, columns, name).and_then(|index| {
        Some(read(cx, node, row, index, name.as_str(), &readable(cx, word, values::reading(cx, columns[index].ty))?))
    });
    Some(value.unwrap_or_else(|| cx.erroneous(node)))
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
