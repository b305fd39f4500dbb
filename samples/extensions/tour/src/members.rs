//! A member that nobody wrote: a field with an annotation named `Readable` gets a method of its own
//! name. Every file sees the method, and it is printed after the field.

use ablej_host::{Class, Cx, Flags, Kind, NewMembers, NewMethod, Node, Registry, Template, ast};

static WITH_READER: Template =
    Template::members("$field:members public $Type $name:name() { return this.$name:name; }");

pub(crate) fn register(registry: &mut Registry) {
    registry.members(add_readers);
    registry.finish(print_readers).using(&[&WITH_READER]);
}

fn add_readers(cx: &Cx, class: Class, members: &mut NewMembers) {
    let Some(declaration) = cx.class_declaration(class) else { return };
    if cx.kind(declaration) != Kind::Class {
        return;
    }

    let written = ast::Class(cx, declaration).members();
    for variable in written.filter_map(|member| readable_variable(cx, member)) {
        let reader = NewMethod::new(cx.name(variable), Flags::PUBLIC, cx.type_of(variable));
        members.add_method(reader.origin(variable).annotated_like(variable));
    }
}

fn print_readers(cx: &Cx) {
    for field in cx.nodes_of(Kind::Field.production()) {
        if let Some(variable) = readable_variable(cx, field) {
            let both = cx
                .expand(field, &WITH_READER)
                .with("field", field)
                .with("Type", cx.type_of(variable))
                .with("name", cx.name(variable));
            cx.replace(field, both.build());
        }
    }
}

/// The first variable of a field that has the annotation.
fn readable_variable(cx: &Cx, member: Node) -> Option<Node> {
    let is_readable = |annotation| cx.name(ast::Annotation(cx, annotation).class()) == "Readable";
    let is_marked = cx.kind(member) == Kind::Field && cx.annotations_on(member).any(is_readable);
    is_marked.then(|| ast::Field(cx, member).declarators().next())?
}
