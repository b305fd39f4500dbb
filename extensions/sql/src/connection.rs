//! The type `connection` and its named kinds, all represented by `java.sql.Connection`.

use crate::schema::Schema;
use crate::syntax::{ESTABLISH, Establish, REGISTER, Register};
use crate::tables;
use ablej_host::{
    Constant, Conversion, Cx, Family, Kind, Node, Registry, Site, Template, Type, TypeKind, ast,
};
use std::hash::{Hash, Hasher};
use std::sync::Arc;

/// The data of such a type is an `Option<ConnectionKind>`.
pub static CONNECTION: TypeKind = TypeKind("connection");

/// What `connection Name "url" with …` declares. A type holds it, so it goes wherever the type
/// does.
#[derive(Debug, Eq)]
pub struct ConnectionKind {
    pub url: String,
    /// The declaration from `with` on, on one line.
    pub tables: String,
    pub schema: Arc<Schema>,
}

/// Where it is declared does not count, since a class file does not say.
impl PartialEq for ConnectionKind {
    fn eq(&self, other: &ConnectionKind) -> bool {
        (&self.url, &self.tables) == (&other.url, &other.tables)
    }
}

impl Hash for ConnectionKind {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        (&self.url, &self.tables).hash(hasher);
    }
}

static OPEN: Template = Template::expression("ablej.runtime.Sql.open($url)");
static CAST: Template = Template::expression("(java.sql.Connection) $value");
static COMPARISON: Template = Template::expression("$left $operator:operator $right");
static CHOICE: Template = Template::expression("$condition ? $then : $otherwise");
static LOAD_DRIVER: Template = Template::statement("ablej.runtime.Sql.register($name);");
static ASSIGN_OPENED: Template = Template::statement("$variable = ablej.runtime.Sql.open($url);");

pub fn register(registry: &mut Registry) {
    registry.claim(Kind::TypeName.production(), type_name);
    registry.claim(Kind::Binary.production(), comparison).using(&[&COMPARISON]);
    registry.claim(Kind::Conditional.production(), choice).using(&[&CHOICE]);
    registry.forward(&REGISTER, register_driver).using(&[&LOAD_DRIVER]).sealed();
    registry.forward(&ESTABLISH, establish).using(&[&ASSIGN_OPENED]).sealed();

    let host = Family::Host;
    let connection = Family::Of(&CONNECTION);
    let unwrap =
        |cx: &Cx, value, conversion: &Conversion| cx.retyped(value, cx.erased(conversion.from));
    registry
        .conversion(connection, host, |cx, passing| cx.is_subtype(jdbc(cx), passing.to), unwrap)
        .as_subtype();
    registry.conversion(
        connection,
        host,
        |cx, cast| cast.site == Site::Cast && cx.is_castable(jdbc(cx), cast.to),
        unwrap,
    );
    registry
        .conversion(
            connection,
            connection,
            |cx, loosening| loosening.to == plain(cx),
            |_, value, _| value,
        )
        .as_subtype();
    registry.conversion(
        connection,
        connection,
        |_, cast| cast.site == Site::Cast,
        |_, value, _| value,
    );
    registry
        .conversion(host, connection, is_opening, |cx, url, _| {
            cx.expand(url, &OPEN).with("url", url).build()
        })
        .using(&[&OPEN]);
    registry.conversion(host, connection, is_adoption, adopt).using(&[&CAST]);
}

pub fn jdbc(cx: &Cx) -> Type {
    cx.class_named("java.sql.Connection").map_or(Type::UNKNOWN, Type::from)
}

pub fn plain(cx: &Cx) -> Type {
    cx.extension_type(&CONNECTION, "connection", jdbc(cx), None::<ConnectionKind>)
}

pub fn of_kind(cx: &Cx, name: &str, kind: ConnectionKind) -> Type {
    cx.extension_type(&CONNECTION, name, jdbc(cx), Some(kind))
}

pub fn kind_of(cx: &Cx, ty: Type) -> Option<&ConnectionKind> {
    cx.type_data::<Option<ConnectionKind>>(ty, &CONNECTION)?.as_ref()
}

fn is_opening(cx: &Cx, conversion: &Conversion) -> bool {
    conversion.from == cx.string_type() && conversion.to == plain(cx)
}

/// Only a cast says that a connection from elsewhere has a kind's tables.
fn is_adoption(cx: &Cx, &Conversion { from, to, site, .. }: &Conversion) -> bool {
    let fits = if site == Site::Cast {
        cx.is_castable(from, jdbc(cx))
    } else {
        cx.is_subtype(from, jdbc(cx))
    };
    fits && (site == Site::Cast || from == Type::NULL || to == plain(cx))
}

/// javac's lint calls a cast to a value's own type redundant.
fn adopt(cx: &Cx, value: Node, conversion: &Conversion) -> Node {
    if conversion.from == jdbc(cx) {
        return value;
    }
    cx.expand(value, &CAST).with("value", value).build()
}

/// Whether the name stands before a dot, where it is more likely a package or a misspelt variable.
pub fn is_qualifier(cx: &Cx, name: Node) -> bool {
    cx.parent(name).is_some_and(|parent| cx.kind(parent) == Kind::TypeName)
}

fn type_name(cx: &Cx, node: Node) -> Option<Node> {
    let name = Some(cx.name(node)).filter(|_| !is_qualifier(cx, node))?;
    let ty = match tables::connection_kind(cx, node, name) {
        Some(kind) => of_kind(cx, name.as_str(), kind),
        None if name == "connection" => plain(cx),
        None => return None,
    };
    Some(cx.type_node(node, ty))
}

/// The operands' types as Java's, if one is a connection and they can hold the same object.
fn erased_operands(cx: &Cx, operands: [Node; 2]) -> Option<[Type; 2]> {
    let types = operands.map(|operand| cx.type_of(operand));
    types.into_iter().find(|&ty| cx.is_of_kind(ty, &CONNECTION))?;
    let [left, right] = types.map(|ty| if cx.is_of_kind(ty, &CONNECTION) { jdbc(cx) } else { ty });
    (left.is_reference() && right.is_reference() && cx.is_castable(left, right))
        .then_some([left, right])
}

fn comparison(cx: &Cx, node: Node) -> Option<Node> {
    let operator = cx.operator(node);
    let [left, right] = ast::Binary(cx, node).operands();
    erased_operands(cx, [left, right]).filter(|_| operator.is_equality())?;
    Some(
        cx.expand(node, &COMPARISON)
            .with("left", left)
            .with("operator", operator)
            .with("right", right)
            .build(),
    )
}

fn choice(cx: &Cx, node: Node) -> Option<Node> {
    let condition = ast::Conditional(cx, node).condition();
    let [then, otherwise] = ast::Conditional(cx, node).results();
    let [a, b] = erased_operands(cx, [then, otherwise])?;
    let common = cx.conditional_result([then, otherwise], a, b)?;
    let ty = match [then, otherwise].map(|result| cx.type_of(result)) {
        [Type::NULL, ty] | [ty, Type::NULL] => ty,
        _ if common == jdbc(cx) => plain(cx),
        _ => common,
    };

    let choice = cx.expand(node, &CHOICE).with("condition", cx.converted(condition));
    Some(cx.retyped(choice.with("then", then).with("otherwise", otherwise).build(), ty))
}

fn register_driver(cx: &Cx, node: Node) -> Option<Node> {
    let name = cx.expect(Register(cx, node).driver(), cx.string_type(), Site::Argument)?;
    Some(cx.expand(node, &LOAD_DRIVER).with("name", name).build())
}

fn establish(cx: &Cx, node: Node) -> Option<Node> {
    let variable = Establish(cx, node).variable();
    let ty = Some(cx.value_type(variable)).filter(|ty| !ty.is_unknown())?;
    let Some(kind) = kind_of(cx, ty) else {
        let message = format!(
            "`establish` needs a variable of a declared kind of connection, not `{}`",
            cx.show(ty)
        );
        cx.error(variable, "type-mismatch", message)
            .help("declare one with `connection Name \"jdbc:…\" with table …`");
        return None;
    };

    Some(
        cx.expand(node, &ASSIGN_OPENED)
            .with("variable", variable)
            .with("url", Constant::from(&*kind.url))
            .build(),
    )
}
