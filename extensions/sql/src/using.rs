//! `using connection query { … }` and `using connection update { … }`.

use crate::check::{JavaValue, Surroundings};
use crate::language::{SqlType, TableName};
use crate::report::report;
use crate::schema::{Schema, find_tables};
use crate::syntax::{self, QUERY, SqlToken, UPDATE, Using};
use crate::translate::{Checked, Written, translate};
use crate::values::{self, Binding};
use crate::{connection, tables};
use ablej_host::{
    Attribute, Constant, Cx, Expansion, Field, Name, Node, Place, Registry, Site, Span, Symbol,
    Template, Type, sort,
};
use std::rc::Rc;

/// The most tokens in a statement.
const MOST_TOKENS: usize = 65_535;
/// A class file holds no string of over 65,535 bytes, and a character of a plan takes up to two
/// there.
const PIECE: usize = 30_000;

/// The statement as it will run; nothing after an error.
pub static CHECKED: Attribute<Option<Rc<Checked>>> =
    Attribute::synthesized("checked statement", &[sort::EXPRESSION], || None)
        .with_default()
        .by_reference();

static RUN: Template = Template::expression(
    "ablej.runtime.SqlPlan.$verb:name($connection, $plan, new ablej.runtime.SqlValue[] \
     {$values:expressions})",
);
static TEXT: Template = Template::expression("$text");
static JOINED: Template = Template::expression("$start.concat($text)");
static VARIABLE: Template = Template::expression("$name");
static VALUE: Template = Template::expression("ablej.runtime.SqlValue.of($value)");
static TYPED_VALUE: Template =
    Template::expression("ablej.runtime.SqlValue.$factory:name($value, $type)");
/// The templates that [`fill`] uses.
pub static OPERANDS: [&Template; 5] = [&TEXT, &JOINED, &VARIABLE, &VALUE, &TYPED_VALUE];

pub fn register(registry: &mut Registry) {
    for production in [&QUERY, &UPDATE] {
        registry
            .define(&CHECKED, production, |cx, node| checked(cx, node).map(Rc::new))
            .reads_types(Place::Children);
        registry.forward(production, forward).using(&[&RUN]).using(&OPERANDS);
    }
}

/// The Java around one statement.
struct Java<'a> {
    cx: &'a Cx,
    statement: Node,
    tokens: Vec<Node>,
}

impl<'a> Java<'a> {
    fn around(cx: &'a Cx, statement: Node) -> Java<'a> {
        Java { cx, statement, tokens: Using(cx, statement).tokens().collect() }
    }

    fn token_at(&self, start: u32) -> Node {
        self.tokens[self.tokens.partition_point(|&token| self.cx.span(token).start < start)]
    }

    /// A field that a generic class declares has the type that its heir gives it.
    fn field_type(&self, field: Field) -> Type {
        let cx = self.cx;
        let mut around = std::iter::successors(cx.enclosing_class(self.statement), |&class| {
            cx.outer_class(class)
        });
        let heir = around.find(|&class| cx.field_named(class, cx.field_name(field)) == Some(field));
        heir.map_or_else(
            || cx.field_type(field),
            |heir| cx.field_type_in(cx.types().this_type(heir), field),
        )
    }
}

impl Surroundings for Java<'_> {
    fn text(&self, span: Span) -> &str {
        self.cx.text(span)
    }

    fn value(&self, start: u32) -> JavaValue {
        let java = SqlToken(self.cx, self.token_at(start)).java();
        values::describe(self.cx, java.map_or(Type::UNKNOWN, |java| self.cx.value_type(java)))
    }

    fn variable(&self, name: &str) -> Option<JavaValue> {
        let ty = match self.cx.lookup_variable(self.statement, Name::new(name))? {
            Symbol::Local { declaration, .. } => self.cx.type_of(declaration),
            Symbol::Field(field) => self.field_type(field),
            _ => return None,
        };
        Some(values::describe(self.cx, ty))
    }

    fn variables(&self) -> Vec<String> {
        self.cx.variables_in_scope(self.statement).iter().map(Name::to_string).collect()
    }

    fn kind_with(&self, table: &TableName) -> Option<String> {
        let mut kinds = tables::kinds_in_scope(self.cx, self.statement);
        kinds
            .find(|(_, schema)| !find_tables(&[schema], table).is_empty())
            .map(|(name, _)| name.to_string())
    }
}

fn checked(cx: &Cx, node: Node) -> Option<Checked> {
    let connection = Using(cx, node).connection();
    let connection_type = cx.value_type(connection);
    let is_connection = cx.converts(connection, connection::jdbc(cx), Site::Argument)
        && connection_type != Type::NULL;
    if !is_connection {
        let message = format!(
            "expected a `connection` or a `Connection`, found `{}`",
            cx.show(connection_type)
        );
        cx.error(connection, "type-mismatch", message);
    }

    let tokens = syntax::tokens(cx, Using(cx, node).tokens());
    let end = cx.span(node).end;
    if tokens.len() > MOST_TOKENS {
        cx.error(
            node,
            "limit",
            format!("this statement has more than {MOST_TOKENS} words, which is ablej's limit"),
        );
        return None;
    }

    let is_sound = is_connection && !connection_type.is_unknown();
    let unknown = Schema { is_incomplete: true, ..Schema::default() };
    let imported = tables::in_scope(cx, node);
    let tied = if is_sound {
        connection::kind_of(cx, connection_type).map(|kind| &*kind.schema)
    } else {
        Some(&unknown)
    };

    let schemas: Vec<&Schema> =
        tied.into_iter().chain(imported.iter().map(|schema| &**schema)).collect();
    let written =
        Written { tokens: &tokens, end: Span::new(end - 1, end), gives_rows: cx.is(node, &QUERY) };
    let (checked, problems) = translate(written, &schemas, &Java::around(cx, node));
    problems.into_iter().for_each(|problem| report(cx, problem.span, problem));
    checked.filter(|_| is_sound)
}

fn forward(cx: &Cx, node: Node) -> Option<Node> {
    let verb = Name::new(if cx.is(node, &QUERY) { "query" } else { "update" });
    Some(fill(cx, node, cx.expand(node, &RUN))?.with("verb", verb).build())
}

/// Fills `$connection`, `$plan` and `$values` with what runs a statement.
pub fn fill<'a>(cx: &'a Cx, statement: Node, expansion: Expansion<'a>) -> Option<Expansion<'a>> {
    let checked = cx.get(&CHECKED, statement)?;
    let java = Java::around(cx, statement);
    let connection =
        cx.convert(Using(cx, statement).connection(), connection::jdbc(cx), Site::Argument)?;
    let values = checked.parameters.iter().map(|(&start, &ty)| value(cx, java.token_at(start), ty));
    let values: Vec<Node> = values.collect::<Option<_>>()?;
    Some(
        expansion
            .with("connection", connection)
            .with("plan", string(cx, statement, &checked.plan)?)
            .with("values", values),
    )
}

fn string(cx: &Cx, at: Node, text: &str) -> Option<Node> {
    let characters: Vec<char> = text.chars().collect();
    characters.chunks(PIECE).fold(None, |start: Option<Node>, piece| {
        let expansion = start.map_or_else(
            || cx.expand(at, &TEXT),
            |start| cx.expand(at, &JOINED).with("start", start),
        );
        Some(expansion.with("text", Constant::from(&*String::from_iter(piece))).build())
    })
}

/// An expression that gives a parameter's `SqlValue`.
fn value(cx: &Cx, token: Node, ty: SqlType) -> Option<Node> {
    let variable =
        || cx.expand(token, &VARIABLE).with("name", Name::new(cx.text(cx.span(token)))).build();
    let written = SqlToken(cx, token).java().unwrap_or_else(variable);
    let written_type = cx.type_of(written);
    let as_java = |java| match written_type != java && cx.erased(written_type) == java {
        true => Some(cx.retyped(written, java)),
        false => cx.convert(written, java, Site::Argument),
    };

    let (factory, ty) = match values::binding(cx, written_type)? {
        // Among the overloads of `of`, a generic call could take on another type than the one that
        // was checked.
        (Binding::Direct(java), sql) if java.is_reference() && cx.is_poly(written) => ("any", sql),
        (Binding::Direct(java), _) => {
            return Some(cx.expand(token, &VALUE).with("value", as_java(java)?).build());
        }
        (Binding::Object, _) => ("any", ty),
        (Binding::List, _) => ("list", ty),
    };

    let expansion = cx.expand(token, &TYPED_VALUE).with("factory", Name::new(factory));
    let letter = values::letter(ty).unwrap_or('C').to_string();
    Some(
        expansion
            .with("value", as_java(cx.erased(written_type))?)
            .with("type", Constant::from(&*letter))
            .build(),
    )
}
