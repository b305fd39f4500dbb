//! What the runtime needs to run a statement: its connection, its plan and its Java values.

use crate::connection;
use crate::language::{OptionalPart, SqlType};
use crate::print::{Plan, Readable};
use crate::syntax::{SqlToken, Using};
use crate::translate::Checked;
use crate::using::CHECKED;
use crate::values::{self, Binding};
use ablej_host::{Constant, Cx, Expansion, Kind, Name, Node, Site, Template, Type};
use std::ops::Range;

/// A class file holds no string of over 65,535 bytes, and a character takes up to six there.
const PIECE: usize = 10_000;

static ON_CONNECTION: Template = Template::expression("ablej.runtime.JdbcLink.on($source)");
static FROM_SOURCE: Template = Template::expression("ablej.runtime.JdbcLink.from($source)");
static TEXT: Template = Template::expression("$text");
static JOINED: Template = Template::expression("$start.concat($text)");
static USUAL_TEXT: Template = Template::expression("new ablej.runtime.JdbcSql($text)");
static OTHER_TEXT: Template = Template::expression("$start.on($databases, $text)");
static ALL_TEXTS: Template = Template::expression("$start.plan()");
static VARIABLE: Template = Template::expression("$name");
static VALUES: Template =
    Template::expression("new ablej.runtime.JdbcValue[] {$values:expressions}");
static VALUE: Template = Template::expression("ablej.runtime.JdbcValue.of($value)");
static TYPED_VALUE: Template =
    Template::expression("ablej.runtime.JdbcValue.$factory:name($value, $type)");
static CHOICE: Template = Template::expression(
    "$test ? ablej.runtime.JdbcValue.part(true, $otherwiseCount, $then) \
     : ablej.runtime.JdbcValue.part(false, $thenCount, $otherwise)",
);

/// The templates that [`link`] uses.
pub static LINKS: [&Template; 2] = [&ON_CONNECTION, &FROM_SOURCE];
/// The templates that [`fill`] uses besides.
pub static TEMPLATES: [&Template; 10] = [
    &TEXT,
    &JOINED,
    &USUAL_TEXT,
    &OTHER_TEXT,
    &ALL_TEXTS,
    &VARIABLE,
    &VALUES,
    &VALUE,
    &TYPED_VALUE,
    &CHOICE,
];

/// The type that a source of connections is passed as, and what makes its `JdbcLink`.
fn source_kind(cx: &Cx, source: Node) -> Option<(Type, &'static Template)> {
    let data_source =
        cx.class_named("javax.sql.DataSource").map(|class| (class.into(), &FROM_SOURCE));
    [(connection::jdbc(cx), &ON_CONNECTION)].into_iter().chain(data_source).find(|&(ty, _)| {
        cx.value_type(source) != Type::NULL && cx.converts(source, ty, Site::Argument)
    })
}

/// Reports a value that is neither a connection nor a data source, and says whether it is one.
pub fn check_source(cx: &Cx, source: Node) -> bool {
    let ty = cx.value_type(source);
    let is_source = source_kind(cx, source).is_some();
    if !is_source {
        let message = format!(
            "expected a `connection`, a `Connection` or a `DataSource`, found `{}`",
            cx.show(ty)
        );
        cx.error(source, "type-mismatch", message);
    }
    is_source && !ty.is_unknown()
}

pub fn link(cx: &Cx, source: Node) -> Option<Node> {
    let (ty, template) = source_kind(cx, source)?;
    Some(
        cx.expand(source, template).with("source", cx.convert(source, ty, Site::Argument)?).build(),
    )
}

pub struct Operands {
    pub link: Node,
    pub plan: Node,
    pub values: Node,
}

pub fn of(cx: &Cx, statement: Node) -> Option<Operands> {
    let checked = cx.get(&CHECKED, statement)?;
    let tokens = Using(cx, statement).tokens().collect();
    Some(Operands {
        link: link(cx, Using(cx, statement).connection())?,
        plan: match &checked.plan {
            Plan::Packed(plan) => string(cx, statement, plan)?,
            Plan::Readable(texts) => readable(cx, statement, texts)?,
        },
        values: Values { cx, statement, tokens, checked: &checked }.array(0..u32::MAX)?,
    })
}

/// Fills `$link`, `$plan` and `$values` with what runs a statement.
pub fn fill<'a>(cx: &'a Cx, statement: Node, expansion: Expansion<'a>) -> Option<Expansion<'a>> {
    let Operands { link, plan, values } = of(cx, statement)?;
    Some(expansion.with("link", link).with("plan", plan).with("values", values))
}

/// The token of a statement that starts at this offset.
pub fn token_at(cx: &Cx, tokens: &[Node], start: u32) -> Node {
    tokens[tokens.partition_point(|&token| cx.span(token).start < start)]
}

struct Values<'a> {
    cx: &'a Cx,
    statement: Node,
    tokens: Vec<Node>,
    checked: &'a Checked,
}

impl Values<'_> {
    /// An array of the values in this part of the source, in which each `:if` is one element.
    fn array(&self, place: Range<u32>) -> Option<Node> {
        let mut elements = Vec::new();
        let mut next = place.start;
        while let Some((&start, &ty)) = self.checked.parameters.range(next..place.end).next() {
            let token = token_at(self.cx, &self.tokens, start);
            let part = self.checked.optional_parts.iter().find(|part| part.start == start);
            elements.push(match part {
                Some(part) => self.choice(token, part),
                None => value(self.cx, token, ty),
            });
            next = part.map_or(start + 1, |part| part.end);
        }

        let elements: Vec<Node> = elements.into_iter().collect::<Option<_>>()?;
        Some(self.cx.expand(self.statement, &VALUES).with("values", elements).build())
    }

    fn choice(&self, token: Node, part: &OptionalPart) -> Option<Node> {
        let cx = self.cx;
        let test = cx.expect(SqlToken(cx, token).java()?, Type::BOOLEAN, Site::Argument);
        let then = part.start + 1..part.then_end;
        let otherwise = part.then_end..part.end;
        let count = |place: &Range<u32>| {
            Constant::Int(self.checked.parameters.range(place.clone()).count() as i32)
        };

        let choice = cx
            .expand(token, &CHOICE)
            .with("test", test?)
            .with("thenCount", count(&then))
            .with("otherwiseCount", count(&otherwise))
            .with("then", self.array(then)?)
            .with("otherwise", self.array(otherwise)?);
        Some(choice.build())
    }
}

/// One string, or a `JdbcSql` if some database needs a text of its own.
fn readable(cx: &Cx, at: Node, texts: &Readable) -> Option<Node> {
    let usual = string(cx, at, &texts.usual)?;
    if texts.others.is_empty() {
        return Some(usual);
    }

    let mut all = cx.expand(at, &USUAL_TEXT).with("text", usual).build();
    for (databases, text) in &texts.others {
        let names: Vec<&str> = databases.iter().map(|database| database.dialect()).collect();
        all = cx
            .expand(at, &OTHER_TEXT)
            .with("start", all)
            .with("databases", Constant::from(&*names.join(", ")))
            .with("text", string(cx, at, text)?)
            .build();
    }
    Some(cx.expand(at, &ALL_TEXTS).with("start", all).build())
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

/// An expression that gives a parameter's `JdbcValue`.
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
        // To javac a `?:` that uses a pattern variable is a poly expression, which fits several.
        (Binding::Direct(_), sql) if has_pattern(cx, written) => ("any", sql),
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

fn has_pattern(cx: &Cx, value: Node) -> bool {
    cx.descendants(value).any(|part| cx.kind(part) == Kind::TypePattern)
}
