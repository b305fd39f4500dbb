//! Reads a row as a Java value of a wanted type: a record, or what its only column can be.

use crate::check::Output;
use crate::containers::{self, Container, container, element_of};
use crate::language::{Database, SqlName, SqlType};
use crate::readings::{self, Reading};
use crate::row_fields::{self, Cell, only, positions, readable};
use crate::translate::Checked;
use crate::values::DEEPEST_WRAPPING;
use ablej_host::{Class, Cx, Flags, Kind, Name, Node, Site, Template, Type};

/// What tells the runtime to pass a column over.
const UNREAD: &str = "-";

/// Tells a checker of null mistakes that the value may be null.
static NULLABLE: Template = Template::expression("ablej.runtime.JdbcNullableRow.nullable($value)");
static NAME: Template = Template::expression("$name");
static IS_NULL: Template = Template::expression("$row.isNull($index)");
static BOTH: Template = Template::expression("$left && $right");
static OR_NULL: Template = Template::expression("$test ? null : $value");
static OR_UNEXPECTED_NULL: Template =
    Template::expression("$test ? ablej.runtime.JdbcNullableRow.<$Type>unexpectedNull() : $value");
static CAST: Template = Template::expression("($Type) $value");
static RECORD: Template = Template::expression("new $Record($components:expressions)");
static OPTIONAL: Template = Template::expression("java.util.Optional.<$Type>ofNullable($value)");
static CONSTANT: Template =
    Template::expression("($Type) $row.getConstant($index, $label, $Type.class)");
static ELEMENTS: Template = Template::expression(
    "new java.lang.Object() { $Collection #read(ablej.runtime.JdbcRow #array) \
     throws java.sql.SQLException { $Collection #all = new $Collection(); \
     for (int #i = 1; #i <= #array.width(); #i++) { $Element #each = $value; #all.add(#each); } \
     return #all; } }.#read($row.getElements($index))",
);

/// The templates that a [`RowReader`] uses, besides those of `row_fields`.
pub static TEMPLATES: [&Template; 11] = [
    &NULLABLE,
    &NAME,
    &IS_NULL,
    &BOTH,
    &OR_NULL,
    &OR_UNEXPECTED_NULL,
    &CAST,
    &RECORD,
    &OPTIONAL,
    &CONSTANT,
    &ELEMENTS,
];

pub struct RowReader<'a> {
    cx: &'a Cx,
    /// The loop's variable or the query, where errors are shown.
    at: Node,
    /// The loop or the query. An exception that its generated calls throw is reported there, once.
    origin: Node,
    /// What messages call a single column that has no name.
    name: &'a str,
    columns: &'a [Output],
    dialect: Option<Database>,
    /// The variable that holds the `JdbcRows`.
    pub rows: Name,
    /// How the runtime reads each column.
    codes: Vec<String>,
    /// The columns that are read so far.
    used: Vec<usize>,
}

/// Generated code, with its type. The host cannot type it before it stands in its place.
struct Value {
    node: Node,
    ty: Type,
}

/// Whether a value of this type could be read from an array column.
pub fn can_hold_array(cx: &Cx, ty: Type) -> bool {
    let holds_one = |components: Vec<(Name, Type)>| {
        components.iter().any(|&(_, ty)| ty.is_array() || container(cx, ty).is_some())
    };
    ty.is_array()
        || ty == cx.object_type()
        || container(cx, ty).is_some()
        || containers::components(cx, ty).is_some_and(holds_one)
}

/// A name as it is matched with a component's: `first_name` is `firstName`.
fn squeezed(name: &str) -> String {
    name.replace('_', "").to_lowercase()
}

impl<'a> RowReader<'a> {
    pub fn new(cx: &'a Cx, at: Node, name: &'a str, checked: &'a Checked) -> RowReader<'a> {
        let Checked { columns, dialect, .. } = checked;
        let code = |column: &Output| {
            readings::reading(cx, column.ty).map_or(UNREAD.to_owned(), |reading| reading.code)
        };
        let codes = columns.iter().map(code).collect();
        let rows = cx.fresh("rows");
        let origin = cx.parent(at).filter(|_| cx.kind(at) == Kind::Parameter).unwrap_or(at);
        RowReader {
            cx,
            at,
            origin,
            name,
            columns,
            dialect: *dialect,
            rows,
            codes,
            used: Vec::new(),
        }
    }

    /// What tells the runtime the columns' types. The wanted type can change them, so this is asked
    /// for last.
    pub fn codes(&self) -> String {
        self.codes.concat()
    }

    /// The row as a record, or its only column.
    pub fn value(&mut self, ty: Type) -> Option<Node> {
        let cx = self.cx;
        let value = match (containers::components(cx, ty).as_deref(), self.columns) {
            (Some(&[(name, _)]), [_])
                if self.columns_for("", name).is_empty() && !self.has_prefix(name.as_str()) =>
            {
                self.only_column(ty)?
            }
            (Some(_), _) => self.record(ty, "")?,
            (None, [_]) => self.only_column(ty)?,
            (None, columns) => {
                let message = format!(
                    "the query has {} columns, so they do not fit in one `{}`",
                    columns.len(),
                    cx.show(ty)
                );
                cx.error(self.at, "type-mismatch", message)
                    .help("read them into a record, or in a loop as a `row`");
                return None;
            }
        };

        // A column that fills no component is not read, and so cannot fail.
        for (index, code) in self.codes.iter_mut().enumerate() {
            if !self.used.contains(&index) {
                *code = UNREAD.to_owned();
            }
        }
        Some(value.node)
    }

    fn only_column(&mut self, ty: Type) -> Option<Value> {
        let label = self.columns[0].name.as_ref().map_or(self.name, |name| &name.text);
        self.column(0, label, ty, "the column")
    }

    fn cell(&self, index: usize, label: &str) -> Cell {
        Cell::of(self.cx, self.rows, index, &self.columns[index], label)
    }

    fn column(&mut self, index: usize, label: &str, ty: Type, what: &str) -> Option<Value> {
        let (value, code) = self.read(&self.cell(index, label), ty, what, 0)?;
        self.codes[index] = code;
        self.used.push(index);
        Some(value)
    }

    /// A component takes the column of its name, or else one that spells it with underscores. In a
    /// nested record, the names of the components around it come first.
    fn columns_for(&self, prefix: &str, component: Name) -> Vec<usize> {
        let exact = if prefix.is_empty() { positions(self.columns, component) } else { Vec::new() };
        let wanted = squeezed(&format!("{prefix}{component}"));
        let is_alike = |name: &SqlName| squeezed(&name.text) == wanted;
        let alike = (0..self.columns.len())
            .filter(|&index| self.columns[index].name.as_ref().is_some_and(is_alike));
        if exact.is_empty() { alike.collect() } else { exact }
    }

    /// Whether some column's name starts with this path of components, and goes on.
    fn has_prefix(&self, path: &str) -> bool {
        let path = squeezed(path);
        let names = self.columns.iter().filter_map(|column| column.name.as_ref());
        !path.is_empty()
            && names
                .map(|name| squeezed(&name.text))
                .any(|name| name.starts_with(&path) && name != path)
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
                cx.error(self.at, "type-mismatch", message);
                return None;
            };

            arguments.push(argument);
        }

        Some(cx.types().parameterized(record, &arguments))
    }

    fn record(&mut self, ty: Type, prefix: &str) -> Option<Value> {
        let record = self.constructible(ty.class()?, ty)?;
        let mut components = Vec::new();
        for (name, ty) in containers::components(self.cx, record)? {
            components.push((self.component(prefix, name, ty)?, ty));
        }
        Some(self.construct(record, components))
    }

    fn component(&mut self, prefix: &str, name: Name, ty: Type) -> Option<Value> {
        let cx = self.cx;
        let path = format!("{prefix}{name}");
        let found = self.columns_for(prefix, name);
        let is_optional = container(cx, ty) == Some(Container::Optional);
        let content = if is_optional { element_of(cx, ty) } else { ty };

        let count = containers::components(cx, content).map(|components| components.len());
        let is_nested = count.is_some_and(|count| found.is_empty() || count != 1);
        if is_nested && self.has_prefix(&path) && !squeezed(name.as_str()).is_empty() {
            let value = self.nested(content, &format!("{path}_"))?;
            return Some(if is_optional { self.optional(content, value)? } else { value });
        }

        let index = only(cx, cx.span(self.at), self.columns, Name::new(&path), &found)?;
        self.column(index, &path, ty, &format!("the column for `{path}`"))
    }

    /// A record inside another is null if all its columns are, as after an outer join.
    fn nested(&mut self, ty: Type, prefix: &str) -> Option<Value> {
        let first = self.used.len();
        let record = self.record(ty, prefix)?;
        let cells: Vec<Cell> =
            self.used[first..].iter().map(|&index| self.cell(index, "")).collect();
        Some(self.or_null(&cells, ty, record))
    }

    fn construct(&self, record: Type, components: Vec<(Value, Type)>) -> Value {
        let cx = self.cx;
        // Only the components' exact types are sure to pick the canonical constructor.
        let is_overloaded = record.class().is_some_and(|class| cx.constructors(class).len() > 1);
        let argument = |(value, ty): (Value, Type)| {
            let needs_cast = is_overloaded && cx.erased(value.ty) != cx.erased(ty);
            if needs_cast { self.cast(value, ty) } else { value.node }
        };

        let arguments: Vec<Node> = components.into_iter().map(argument).collect();
        let new =
            cx.expand(self.origin, &RECORD).with("Record", record).with("components", arguments);
        Value { node: new.build(), ty: record }
    }

    fn cast(&self, value: Value, ty: Type) -> Node {
        self.cx.expand(self.origin, &CAST).with("Type", ty).with("value", value.node).build()
    }

    fn optional(&self, content: Type, value: Value) -> Option<Value> {
        let optional = self.cx.expand(self.origin, &OPTIONAL).with("Type", content);
        let node = optional.with("value", value.node).build();
        Some(Value { node, ty: Container::Optional.interface(self.cx, content)? })
    }

    /// The value as the reference type `ty`, or null if all these cells are.
    fn or_null(&self, cells: &[Cell], ty: Type, value: Value) -> Value {
        let cx = self.cx;
        let both = |left, right| {
            cx.expand(self.origin, &BOTH).with("left", left).with("right", right).build()
        };
        let tests = cells.iter().map(|cell| cell.expand(cx, self.origin, &IS_NULL).build());
        let Some(test) = tests.reduce(both) else { return value };

        let is_expected =
            !row_fields::states_nulls(cx) || cells.iter().all(|cell| cell.is_nullable);
        let value = if value.ty.is_primitive() { self.cast(value, ty) } else { value.node };
        let choice =
            cx.expand(self.origin, if is_expected { &OR_NULL } else { &OR_UNEXPECTED_NULL });
        Value { node: choice.with("test", test).with("Type", ty).with("value", value).build(), ty }
    }

    /// A cell as a value for a place of type `wanted`, and how the runtime must read it.
    fn read(&self, cell: &Cell, wanted: Type, what: &str, depth: usize) -> Option<(Value, String)> {
        let cx = self.cx;
        let present = Cell { is_nullable: false, ..cell.clone() };
        let cells = std::slice::from_ref(cell);
        let is_enum = wanted.class().is_some_and(|class| cx.class_flags(class).has(Flags::ENUM));

        match (container(cx, wanted), cell.ty) {
            _ if depth > DEEPEST_WRAPPING => self.plain(cell, wanted, what),
            (Some(Container::Optional), _) => {
                let content = element_of(cx, wanted);
                let (value, code) = self.read(cell, content, what, depth + 1)?;
                Some((self.optional(content, value)?, code))
            }
            (Some(shape @ (Container::List | Container::Set)), SqlType::Array(&element)) => {
                let (value, code) =
                    self.elements(cell, element, shape, element_of(cx, wanted), what)?;
                Some((self.or_null(cells, wanted, value), format!("[{code}")))
            }
            _ if is_enum && cell.ty.is_text() => {
                let node = present.expand(cx, self.origin, &CONSTANT).with("Type", wanted).build();
                let value = Value { node, ty: wanted };
                let value =
                    if cell.is_nullable { self.or_null(cells, wanted, value) } else { value };
                Some((value, "C".to_owned()))
            }
            _ if containers::components(cx, wanted).is_some_and(|all| all.len() == 1) => {
                let record = self.constructible(wanted.class()?, wanted)?;
                let (_, ty) = containers::components(cx, record)?[0];
                let (value, code) = self.read(&present, ty, what, depth + 1)?;
                Some((self.or_null(cells, wanted, self.construct(record, vec![(value, ty)])), code))
            }
            _ => self.plain(cell, wanted, what),
        }
    }

    fn elements(
        &self,
        cell: &Cell,
        element: SqlType,
        shape: Container,
        wanted: Type,
        what: &str,
    ) -> Option<(Value, String)> {
        let cx = self.cx;
        let array = cx.fresh("array");
        let index = cx.fresh("i");
        let each = Cell {
            row: array.into(),
            index: index.into(),
            label: cell.label.clone(),
            ty: element,
            is_nullable: false,
        };

        let (value, code) = self.read(&each, wanted, &format!("each element of {what}"), 0)?;
        let ty = shape.implementation(cx, wanted)?;
        let expansion = cell
            .expand(cx, self.origin, &ELEMENTS)
            .with("array", array)
            .with("i", index)
            .with("Collection", ty)
            .with("Element", wanted)
            .with("value", value.node);
        Some((Value { node: expansion.build(), ty }, code))
    }

    fn plain(&self, cell: &Cell, wanted: Type, what: &str) -> Option<(Value, String)> {
        let cx = self.cx;
        let ty = readings::loosened(cx, cell.ty, self.dialect, wanted);
        let reading = readable(cx, self.at, readings::reading_as(cx, ty, wanted))?;
        if !cx.type_converts(reading.java, wanted, Site::Assignment) {
            let message = format!(
                "{what} is of type {}, read as `{}`, which does not convert to `{}`",
                cell.ty,
                cx.show(reading.java),
                cx.show(wanted)
            );
            cx.error(self.at, "type-mismatch", message);
            return None;
        }

        // A box can say that the column is NULL.
        let is_boxed = wanted.is_reference() && reading.java.is_primitive();
        let node = self.fetch(cell, &reading, cell.is_nullable && !is_boxed);
        let value = Value { node, ty: reading.java };
        let value =
            if is_boxed { self.or_null(std::slice::from_ref(cell), wanted, value) } else { value };
        Some((value, reading.code))
    }

    /// Calls a cell's getter. A primitive cannot be marked as nullable, so the rows that it comes
    /// from are.
    fn fetch(&self, cell: &Cell, reading: &Reading, is_nullable: bool) -> Node {
        let cx = self.cx;
        let marked = |value: Node| cx.expand(self.origin, &NULLABLE).with("value", value).build();
        let mut source = Cell { is_nullable: false, ..cell.clone() };
        if is_nullable && !reading.takes_null() {
            source.row =
                marked(cx.expand(self.origin, &NAME).with("name", self.rows).build()).into();
        }

        let value = row_fields::read(cx, self.origin, &source, reading);
        if is_nullable && reading.takes_null() { marked(value) } else { value }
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
