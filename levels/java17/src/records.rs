//! Record declarations (JLS 8.10).

use crate::diagnostics;
use ablej_host::ast::ClassForm;
use ablej_host::{Class, Name, NewMembers, NewMethod};
use ablej_host::{Cx, Flags, Head, Kind, Message, Method, Node, Registry, Type, ast};

const RESERVED: [&str; 8] =
    ["clone", "finalize", "getClass", "hashCode", "notify", "notifyAll", "toString", "wait"];

pub(crate) fn register(registry: &mut Registry) {
    registry.members(add_implicit_members);
    registry.check(Kind::Class.production(), |cx, node| {
        if ast::Class(cx, node).form() == ClassForm::Record {
            check(cx, node);
        }
    });

    // An error that is found on the constructor itself spares it the flow analysis.
    registry.check(Kind::Constructor.production(), |cx, node| {
        if cx.enclosing_class(node).is_some_and(|class| cx.class_flags(class).has(Flags::RECORD))
            && let Some(method) = cx.declared_method(node)
            && let Some(record) = cx.class_declaration(method.class)
        {
            let components: Vec<Node> = ast::Class(cx, record).components().collect();
            constructor_problem(cx, &components, node, method)
                .into_iter()
                .for_each(|problem| refuse(cx, node, problem));
        }
    });
}

fn refuse(cx: &Cx, at: Node, message: Message) {
    cx.report(Head(at), message);
}

/// JLS 8.10.3, 8.10.4. A member that the record declares takes the place of the implicit one.
fn add_implicit_members(cx: &Cx, class: Class, members: &mut NewMembers) {
    let flags = cx.class_flags(class);
    if !flags.has(Flags::RECORD) {
        return;
    }
    let Some(declaration) = cx.class_declaration(class) else { return };
    let components: Vec<Node> = ast::Class(cx, declaration).components().collect();

    let is_varargs = components.last().is_some_and(|&last| {
        cx.kind(last) == Kind::Parameter
            && cx.kind(ast::Parameter(cx, last).ty()) == Kind::VarargsType
    });
    let mut canonical =
        NewMethod::constructor(flags & Flags::ACCESS | Flags::VARARGS.when(is_varargs));
    for &component in &components {
        canonical = canonical.parameter_like(cx.name(component), cx.type_of(component), component);
    }
    members.add_method(canonical);

    for component in components {
        let accessor = NewMethod::new(cx.name(component), Flags::PUBLIC, cx.type_of(component));
        members.add_method(accessor.origin(component).annotated_like(component));
    }

    let of_object =
        |name, result| NewMethod::new(Name::new(name), Flags::PUBLIC | Flags::FINAL, result);
    members
        .add_method(of_object("equals", Type::BOOLEAN).parameter(Name::new("o"), cx.object_type()));
    members.add_method(of_object("hashCode", Type::INT));
    members.add_method(of_object("toString", cx.string_type()));
}

fn check(cx: &Cx, node: Node) {
    let components: Vec<Node> = ast::Class(cx, node).components().collect();
    for &component in &components {
        if RESERVED.contains(&cx.name(component).as_str()) {
            return refuse(cx, component, diagnostics::reserved_component_name());
        } else if ast::Parameter(cx, component).brackets() > 0 {
            refuse(cx, component, diagnostics::brackets_after_component());
        }
    }

    for member in cx.declarations(ast::Class(cx, node).body()) {
        let is_static = || cx.flags(member).has(Flags::STATIC);
        match cx.kind(member) {
            Kind::Field if !is_static() => {
                refuse(cx, member, diagnostics::instance_field_in_record())
            }
            Kind::Initializer if !is_static() => {
                refuse(cx, member, diagnostics::instance_initializer_in_record())
            }
            Kind::Method if cx.flags(member).has(Flags::NATIVE) => {
                refuse(cx, member, diagnostics::native_method_in_record())
            }
            Kind::Method if let Some(method) = cx.declared_method(member) => {
                accessor_problem(cx, &components, member, method)
                    .into_iter()
                    .for_each(|problem| refuse(cx, member, problem));
            }
            _ => {}
        }
    }
}

fn accessor_problem(cx: &Cx, components: &[Node], node: Node, method: Method) -> Option<Message> {
    let signature = cx.signature(method);
    let flags = cx.method_flags(method);
    let component = components.iter().find(|&&component| {
        cx.name(component) == cx.name(node) && signature.parameters.is_empty()
    })?;
    Some(match () {
        () if !flags.has(Flags::PUBLIC) || flags.has(Flags::STATIC) => {
            diagnostics::accessor_modifiers()
        }
        () if ast::Method(cx, node).type_parameters().next().is_some() => {
            diagnostics::generic_accessor()
        }
        () if !cx.types().is_same(signature.result, cx.type_of(*component)) => {
            diagnostics::accessor_of_other_type()
        }
        () if !signature.throws.is_empty() => diagnostics::accessor_throws(),
        () => return None,
    })
}

fn constructor_problem(
    cx: &Cx,
    components: &[Node],
    node: Node,
    method: Method,
) -> Option<Message> {
    let types = cx.types();
    let signature = cx.signature(method);
    let declaration = ast::Method(cx, node);
    let agree = |are_same: &dyn Fn(Type, Type) -> bool| {
        signature.parameters.len() == components.len()
            && signature
                .parameters
                .iter()
                .zip(components)
                .all(|(&ty, &component)| are_same(ty, cx.type_of(component)))
    };

    let call = cx.constructor_call_in(node).map(|call| ast::ConstructorCall(cx, call));
    let is_varargs =
        |parameter: Node| cx.kind(ast::Parameter(cx, parameter).ty()) == Kind::VarargsType;
    Some(match () {
        () if !agree(&|a, b| types.is_same(types.erasure(a), types.erasure(b))) => call
            .is_none_or(|call| call.is_super())
            .then(diagnostics::constructor_without_this_call)?,
        () if cx.method_flags(method).access().0 < cx.class_flags(method.class).access().0 => {
            diagnostics::canonical_constructor_access()
        }
        () if call.is_some() => diagnostics::canonical_constructor_calls_another(),
        () if declaration.type_parameters().next().is_some() => {
            diagnostics::generic_canonical_constructor()
        }
        () if !signature.throws.is_empty() => diagnostics::canonical_constructor_throws(),
        () if !agree(&|a, b| types.is_same(a, b))
            || declaration
                .parameters()
                .zip(components)
                .any(|(a, &b)| is_varargs(a) != is_varargs(b)) =>
        {
            diagnostics::canonical_parameter_types()
        }
        () if declaration.parameters().zip(components).any(|(a, &b)| cx.name(a) != cx.name(b)) => {
            diagnostics::canonical_parameter_names()
        }
        () => return None,
    })
}
