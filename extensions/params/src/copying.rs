//! `point with (x: 1)`, which forwards to `new Point(1, point.y())`.

use crate::arranging::label;
use crate::diagnostics;
use crate::syntax::{COPY, Named, RecordCopy};
use ablej_host::{Class, Cx, Flags, Kind, Name, Node, Registry, Site, Template, Type};

static HOLD: Template = Template::statement("$Type $name:name = $value;");
static VARIABLE: Template = Template::expression("$name:name");
static COMPONENT: Template = Template::expression("$record.$name:name()");
static NULL_CHECK: Template = Template::statement("java.util.Objects.requireNonNull($record);");
static NEW: Template = Template::expression("new $Record($arguments:expressions)");
static NEW_INFERRED: Template = Template::expression("new $Record<>($arguments:expressions)");

pub(crate) fn register(registry: &mut Registry) {
    registry
        .forward(&COPY, forward)
        .using(&[&HOLD, &VARIABLE, &COMPONENT, &NULL_CHECK, &NEW, &NEW_INFERRED])
        .building(&[Kind::Sequence.production()]);
}

/// A new value for one component.
struct Change {
    index: usize,
    ty: Type,
    value: Node,
}

/// The type of the value before `with`, and its class if that is a record.
pub(crate) fn copied_record(cx: &Cx, node: Node) -> (Type, Option<Class>) {
    let ty = cx.site_of(cx.value_type(RecordCopy(cx, node).record()));
    (ty, ty.class().filter(|&class| cx.class_flags(class).has(Flags::RECORD)))
}

fn forward(cx: &Cx, node: Node) -> Option<Node> {
    let copy = RecordCopy(cx, node);
    let (ty, class) = copied_record(cx, node);
    if class.is_none() && !ty.is_unknown() {
        cx.report(copy.record(), diagnostics::copy_of_other_type(cx.show(ty)));
    }

    let Some((class, changes)) =
        class.and_then(|class| Some((class, changes(cx, node, ty, class)?)))
    else {
        // An unknown target keeps a lambda from reporting that it has none.
        copy.changes().for_each(|change| cx.give_target(change, Type::UNKNOWN, Site::Argument));
        return None;
    };
    Some(construct(cx, node, ty, class, &changes))
}

/// The arguments, each converted as for the canonical constructor. None after an error.
fn changes(cx: &Cx, node: Node, record: Type, class: Class) -> Option<Vec<Change>> {
    let components = cx.record_components(class);
    let mut changes: Vec<Change> = Vec::new();
    for argument in RecordCopy(cx, node).changes() {
        let Some(label) = label(cx, argument) else {
            cx.report(argument, diagnostics::unnamed_change());
            return None;
        };

        let name = cx.name(label);
        let Some(index) = components.iter().position(|&component| component == name) else {
            cx.report(label, diagnostics::unknown_component(cx.show_class(class), name))
                .suggest(name.as_str(), components.iter().map(|component| component.as_str()));
            return None;
        };
        if changes.iter().any(|change| change.index == index) {
            cx.report(label, diagnostics::repeated_component(name));
            return None;
        }

        let ty = cx.nameable(cx.field_type_in(record, cx.field_named(class, name)?), node);
        let value = cx.expect(Named(cx, argument).value(), ty, Site::Argument)?;
        changes.push(Change { index, ty, value });
    }
    Some(changes)
}

fn construct(cx: &Cx, node: Node, ty: Type, class: Class, changes: &[Change]) -> Node {
    let components = cx.record_components(class);
    let record = RecordCopy(cx, node).record();
    let named = cx.nameable(ty, node);

    let mut statements = Vec::new();
    let hold = |statements: &mut Vec<Node>, hint: &str, ty: Type, value: Node| {
        let name = cx.fresh(hint);
        let hold = cx.expand(node, &HOLD).with("Type", ty).with("name", name);
        statements.push(hold.with("value", value).build());
        name
    };
    let variable = |name: Name| cx.expand(node, &VARIABLE).with("name", name).build();

    // The record is evaluated first, and must exist even if nothing of it is left.
    let mut holder = None;
    if changes.len() == components.len() {
        statements.push(cx.expand(node, &NULL_CHECK).with("record", record).build());
    } else if !cx.is_stable_in(record, node) {
        holder = Some(hold(&mut statements, "record", named, record));
    }
    let component = |name: Name| {
        let record = holder.map_or_else(|| cx.flattened(record), variable);
        cx.expand(node, &COMPONENT).with("record", record).with("name", name).build()
    };

    // Variables keep the arguments in order, and give them the types that pick the canonical
    // constructor.
    let is_stable = |change: &Change| cx.is_stable_in(change.value, node);
    let is_in_order = changes.iter().filter(|it| !is_stable(it)).is_sorted_by_key(|it| it.index);
    let arity = |method| cx.signature(method).parameters.len();
    let rivals = cx.constructors(class).into_iter().filter(|&it| arity(it) == components.len());
    let is_overloaded = rivals.count() > 1;

    let mut values: Vec<Option<Node>> = vec![None; components.len()];
    for change in changes {
        let is_held = is_overloaded || (!is_in_order && !is_stable(change));
        let hint = components[change.index].as_str();
        values[change.index] = Some(match is_held {
            true => variable(hold(&mut statements, hint, change.ty, change.value)),
            false if is_stable(change) => cx.flattened(change.value),
            false => change.value,
        });
    }

    let argument = |(value, &name): (Option<Node>, &Name)| value.unwrap_or_else(|| component(name));
    let arguments: Vec<Node> = values.into_iter().zip(components).map(argument).collect();
    let creation = match named.has_wildcards() {
        true => cx.expand(node, &NEW_INFERRED).with("Record", class),
        false => cx.expand(node, &NEW).with("Record", named),
    };
    let creation = creation.with("arguments", arguments).build();
    if statements.is_empty() { creation } else { cx.sequence(node, statements, creation) }
}
