//! Reads a row's columns as Java's values: one by one, or into a record.

use crate::check::{CAST_HELP, Output};
use crate::language::SqlName;
use crate::print;
use crate::problem::Problem;
use crate::values::{self, Getter, Reading};
use ablej_host::{Class, Constant, Cx, Flags, Locate, Name, Node, Site, Span, Template, Type};

static CURRENT_ROW: Template = Template::expression("$rows.row()");
static FIELD: Template = Template::expression("$row.$getter:name($index, $label)");
static OBJECT_FIELD: Template =
    Template::expression("($Type) $row.getObject($index, $label, $class)");
static BOXED: Template = Template::expression("$row.isNull($index) ? null : ($Type) $value");
static CAST: Template = Template::expression("($Type) $value");
static RECORD: Template = Template::expression("new $Record($components:expressions)");

/// The templates that [`read`] uses.
pub static FIELDS: [&Template; 2] = [&FIELD, &OBJECT_FIELD];
/// The templates that a [`RowReader`] uses besides.
pub static VARIABLES: [&Template; 4] = [&CURRENT_ROW, &BOXED, &CAST, &RECORD];

/// Makes the value of a loop's variable.
pub struct RowReader<'a> {
    cx: &'a Cx,
    variable: Node,
    columns: &'a [Output],
    rows: Name,
    /// How the runtime reads each column.
    codes: Vec<String>,
}

impl<'a> RowReader<'a> {
    /// `rows` names the variable that holds the `SqlRows`.
    pub fn new(cx: &'a Cx, variable: Node, columns: &'a [Output], rows: Name) -> RowReader<'a> {
        let code = |column: &Output| {
            values::reading(cx, column.ty).map_or("-".to_owned(), |reading| reading.code)
        };
        RowReader { cx, variable, columns, rows, codes: columns.iter().map(code).collect() }
    }

    /// What tells `SqlRows` the columns' types. A variable's type can change them, so it comes
    /// last.
    pub fn codes(self) -> String {
        self.codes.concat()
    }

    pub fn row(&self) -> Node {
        self.cx.expand(self.variable, &CURRENT_ROW).with("rows", self.rows).build()
    }

    /// The row as a record, or its only column.
    pub fn value(&mut self, ty: Type) -> Option<Node> {
        let record = self.cx.class_named("java.lang.Record");
        match ty.class().filter(|&class| record.is_some() && self.cx.superclass(class) == record) {
            Some(class) => self.record(class, self.constructible(class, ty)?),
            None => self.only_column(ty),
        }
    }

    fn only_column(&mut self, ty: Type) -> Option<Node> {
        let cx = self.cx;
        let variable = self.variable;
        let [column] = self.columns else {
            let message = format!(
                "the query has {} columns, so they do not fit in one `{}`",
                self.columns.len(),
                cx.show(ty)
            );
            cx.error(variable, "type-mismatch", message).help("declare the variable as a `row`");
            return None;
        };

        let label = column.name.as_ref().map_or(cx.name(variable).as_str(), |name| &name.text);
        self.column(0, label, ty, "the column").map(|(value, _)| value)
    }

    /// A subtype of a record's type that `new` can make.
    fn constructible(&self, record: Class, ty: Type) -> Option<Type> {
        let cx = self.cx;
        let mut arguments = Vec::new();
        for (index, &parameter) in cx.type_parameters(record).iter().enumerate() {
            let written = cx.types().arguments(ty).get(index).copied();
            let Some(argument) = written
                .filter(|ty| !ty.is_wildcard())
                .or_else(|| bound_for(cx, parameter, written))
            else {
                let message = format!(
                    "a row cannot become a `{}`: name a type for `{}`",
                    cx.show(ty),
                    cx.show(parameter)
                );
                cx.error(self.variable, "type-mismatch", message);
                return None;
            };

            arguments.push(argument);
        }

        Some(cx.types().parameterized(record, &arguments))
    }

    fn record(&mut self, class: Class, record: Type) -> Option<Node> {
        let cx = self.cx;
        let variable = self.variable;
        let mut components = Vec::new();
        for field in
            cx.declared_fields(class).filter(|&field| !cx.field_flags(field).has(Flags::STATIC))
        {
            let name = cx.field_name(field);
            let ty = cx.field_type_in(record, field);
            let index = only(
                cx,
                cx.span(variable),
                self.columns,
                name,
                &component_positions(self.columns, name),
            )?;

            let (value, value_type) =
                self.column(index, name.as_str(), ty, &format!("the column for `{name}`"))?;
            // Only the components' exact types are sure to pick the canonical constructor.
            let needs_cast =
                cx.constructors(class).len() > 1 && cx.erased(value_type) != cx.erased(ty);
            let cast = || cx.expand(variable, &CAST).with("Type", ty).with("value", value).build();
            components.push(if needs_cast { cast() } else { value });
        }

        Some(
            cx.expand(variable, &RECORD)
                .with("Record", record)
                .with("components", components)
                .build(),
        )
    }

    /// A value for a variable of type `ty`, with its type. The host cannot type it before it stands
    /// in the loop.
    fn column(&mut self, index: usize, label: &str, ty: Type, what: &str) -> Option<(Node, Type)> {
        let cx = self.cx;
        let variable = self.variable;
        let sql = self.columns[index].ty;
        let reading = readable(cx, variable, values::reading_as(cx, sql, ty))?;
        if !cx.type_converts(reading.java, ty, Site::Assignment) {
            let java = cx.show(reading.java);
            let wanted = cx.show(ty);
            let message = format!(
                "{what} is of type {sql}, read as `{java}`, which does not convert to `{wanted}`"
            );
            cx.error(variable, "type-mismatch", message);
            return None;
        }

        let value = read(cx, variable, self.row(), index, label, &reading);
        self.codes[index] = reading.code;
        if !ty.is_reference() || reading.java.is_reference() {
            return Some((value, reading.java));
        }

        // A box can say that the column is NULL.
        let boxed =
            cx.expand(variable, &BOXED).with("row", self.row()).with("index", number(index));
        Some((boxed.with("Type", ty).with("value", value).build(), ty))
    }
}

/// What can stand for a wildcard or a missing argument. A bound such as `Comparable<T>` cannot.
fn bound_for(cx: &Cx, parameter: Type, argument: Option<Type>) -> Option<Type> {
    let types = cx.types();
    let declared = cx.types().upper_bound(parameter);
    match argument.and_then(|wildcard| types.wildcard_bound(wildcard)) {
        Some((bound, _)) if bound != types.object() => {
            Some(bound).filter(|&bound| cx.is_subtype(bound, types.erasure(declared)))
        }
        _ => Some(declared).filter(|&declared| declared == types.erasure(declared)),
    }
}

pub fn readable(cx: &Cx, at: impl Locate, reading: Option<Reading>) -> Option<Reading> {
    reading.or_else(|| {
        cx.error(at, "sql-unsupported", "the checker does not know this column's type")
            .help(CAST_HELP);
        None
    })
}

pub fn read(cx: &Cx, at: Node, row: Node, index: usize, label: &str, reading: &Reading) -> Node {
    let expansion = match reading.getter {
        Getter::Named(getter) => cx.expand(at, &FIELD).with("getter", Name::new(getter)),
        Getter::Object(class) => cx
            .expand(at, &OBJECT_FIELD)
            .with("Type", reading.java)
            .with("class", Constant::from(class)),
    };

    let label = print::in_latin_1(&label.replace('{', "("));
    expansion
        .with("row", row)
        .with("index", number(index))
        .with("label", Constant::from(&*label))
        .build()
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

/// A component takes the column of its name, or else one that spells it with underscores.
fn component_positions(columns: &[Output], component: Name) -> Vec<usize> {
    let is_alike =
        |name: &SqlName| name.text.replace('_', "").eq_ignore_ascii_case(component.as_str());
    let alike = || {
        (0..columns.len())
            .filter(|&index| columns[index].name.as_ref().is_some_and(is_alike))
            .collect()
    };
    Some(positions(columns, component)).filter(|exact| !exact.is_empty()).unwrap_or_else(alike)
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

/// JDBC counts columns from 1.
pub fn number(index: usize) -> Constant {
    Constant::Int(index as i32 + 1)
}
