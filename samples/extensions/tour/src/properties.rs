//! Places: `person.age` reads with `getAge()` and writes with `setAge(...)` where the field is
//! missing or private, and `Person::age` means the getter. The host derives `+=` and `++`.

use ablej_host::{Cx, Kind, Name, Node, Registry, Site, Template, ast};

static GET: Template = Template::expression("$object.$getter:name()");
static SET: Template = Template::expression("$object.$setter:name($value)");
static REFERENCE: Template = Template::expression("$qualifier::$getter:name");
static HOLD: Template = Template::statement("$Type $name:name = $value;");
static HELD: Template = Template::expression("$name:name");
static STATEMENT: Template = Template::statement("$call;");

pub(crate) fn register(registry: &mut Registry) {
    registry.claim(Kind::Select.production(), read).using(&[&GET]);
    registry
        .claim(Kind::Assign.production(), write)
        .using(&[&SET, &HOLD, &HELD, &STATEMENT])
        .building(&[Kind::Sequence.production()]);
    registry.claim(Kind::MethodReference.production(), refer).using(&[&REFERENCE]);
}

/// The name of `owner`'s accessor for a property, if it has one.
fn accessor(cx: &Cx, owner: Node, prefix: &str, property: Name) -> Option<Name> {
    let (first, rest) = property.as_str().split_at_checked(1)?;
    let name = Name::new(&format!("{prefix}{}{rest}", first.to_uppercase()));
    (!cx.members_named(cx.type_of(owner), name).is_empty()).then_some(name)
}

fn read(cx: &Cx, node: Node) -> Option<Node> {
    let object = ast::Select(cx, node).target();
    let getter = accessor(cx, object, "get", cx.name(node))?;
    Some(cx.expand(node, &GET).with("object", object).with("getter", getter).build())
}

fn write(cx: &Cx, node: Node) -> Option<Node> {
    let place = cx.unparenthesized(ast::Assign(cx, node).target());
    let object = (cx.kind(place) == Kind::Select).then(|| ast::Select(cx, place).target())?;
    let setter = accessor(cx, object, "set", cx.name(place))?;
    let set = |object, value| {
        cx.expand(node, &SET)
            .with("object", object)
            .with("setter", setter)
            .with("value", value)
            .build()
    };

    let value = ast::Assign(cx, node).value();
    if cx.is_discarded(node) {
        return Some(set(object, value));
    }

    // An assignment gives its value, which a setter does not.
    let member = *cx.members_named(cx.type_of(object), setter).first()?;
    let ty = *cx.member_signature(member, &[]).parameters.first()?;
    let Some(value) = cx.expect(value, ty, Site::Assignment) else {
        return Some(cx.erroneous(node));
    };
    let [object_name, value_name] = ["object", "value"].map(|hint| cx.fresh(hint));
    let hold = |ty, name, value| {
        cx.expand(node, &HOLD)
            .with("Type", cx.nameable(ty, node))
            .with("name", name)
            .with("value", value)
            .build()
    };
    let held = |name| cx.expand(node, &HELD).with("name", name).build();

    let statements = [
        hold(cx.type_of(object), object_name, object),
        hold(ty, value_name, value),
        cx.expand(node, &STATEMENT).with("call", set(held(object_name), held(value_name))).build(),
    ];
    Some(cx.sequence(node, statements, held(value_name)))
}

fn refer(cx: &Cx, node: Node) -> Option<Node> {
    let reference = ast::MethodReference(cx, node);
    let getter = accessor(cx, reference.target(), "get", reference.name())?;
    let forward = cx.expand(node, &REFERENCE).with("qualifier", reference.target());
    Some(forward.with("getter", getter).build())
}
