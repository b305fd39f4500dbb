//! Record declarations (JLS 8.10).

use crate::diagnostics;
use ablej_host::ast::ClassForm;
use ablej_host::{Class, Name, NewMembers, NewMethod};
use ablej_host::{Cx, Flags, Head, Kind, Message, Method, Node, Registry, Type, ast};

/// The methods of `Object` that an accessor would clash with.
const RESERVED: [&str; 8] =
    ["clone", "finalize", "getClass", "hashCode", "notify", "notifyAll", "toString", "wait"];

pub(crate) fn register(registry: &mut Registry) {
    registry.members(add_implicit_members);
    registry.check(Kind::Class.production(), |cx, node| {
        if ast::Class(cx, node).form() == ClassForm::Record {
            check(cx, node);
        }
    });

    // Constructors are checked on their own nodes, because an error there also spares them the flow
    // analysis.
    registry.check(Kind::Constructor.production(), |cx, node| {
        if cx.enclosing_class(node).is_some_and(|class| cx.class_flags(class).has(Flags::RECORD))
            && let Some(method) = cx.declared_method(node)
            && let Some(record) = cx.class_declaration(method.class)
        {
            let components: Vec<Node> = ast::Class(cx, record).components().collect();
            if let Some(problem) = constructor_problem(cx, &components, node, method) {
                refuse(cx, node, problem);
            }
        }
    });
}

fn refuse(cx: &Cx, at: Node, message: Message) {
    cx.report(Head(at), message);
}

/// Adds a record's canonical constructor, its accessors, `equals`, `hashCode` and `toString` (JLS
/// 8.10.3, 8.10.4). A member that the record declares takes the place of the implicit one.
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

/// Checks a record's components, and its members other than constructors.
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
                if let Some(problem) = accessor_problem(cx, &components, member, method) {
                    refuse(cx, member, problem);
                }
            }
            _ => {}
        }
    }
}

/// What is wrong with a method, if it is a component's accessor (JLS 8.10.3).
fn accessor_problem(cx: &Cx, components: &[Node], node: Node, method: Method) -> Option<Message> {
    let signature = cx.signature(method);
    let flags = cx.method_flags(method);
    let component = components.iter().find(|&&component| {
        cx.name(component) == cx.name(node) && signature.parameters.is_empty()
    })?;

    if !flags.has(Flags::PUBLIC) || flags.has(Flags::STATIC) {
        Some(diagnostics::accessor_modifiers())
    } else if ast::Method(cx, node).type_parameters().next().is_some() {
        Some(diagnostics::generic_accessor())
    } else if !cx.types().is_same(signature.result, cx.type_of(*component)) {
        Some(diagnostics::accessor_of_other_type())
    } else if !signature.throws.is_empty() {
        Some(diagnostics::accessor_throws())
    } else {
        None
    }
}

/// What is wrong with a record's constructor (JLS 8.10.4).
fn constructor_problem(
    cx: &Cx,
    components: &[Node],
    node: Node,
    method: Method,
) -> Option<Message> {
    let types = cx.types();
    let signature = cx.signature(method);
    let declaration = ast::Method(cx, node);
    let types_agree = |are_same: &dyn Fn(Type, Type) -> bool| {
        signature.parameters.len() == components.len()
            && signature
                .parameters
                .iter()
                .zip(components)
                .all(|(&ty, &component)| are_same(ty, cx.type_of(component)))
    };

    let call = cx.constructor_call_in(node).map(|call| ast::ConstructorCall(cx, call));
    let is_canonical = types_agree(&|a, b| types.is_same(types.erasure(a), types.erasure(b)));
    if !is_canonical {
        let calls_this = call.is_some_and(|call| !call.is_super());
        return (!calls_this).then(diagnostics::constructor_without_this_call);
    }

    let is_varargs =
        |parameter: Node| cx.kind(ast::Parameter(cx, parameter).ty()) == Kind::VarargsType;
    let pairs = || declaration.parameters().zip(components.iter().copied());
    if cx.method_flags(method).access().0 < cx.class_flags(method.class).access().0 {
        Some(diagnostics::canonical_constructor_access())
    } else if call.is_some() {
        Some(diagnostics::canonical_constructor_calls_another())
    } else if declaration.type_parameters().next().is_some() {
        Some(diagnostics::generic_canonical_constructor())
    } else if !signature.throws.is_empty() {
        Some(diagnostics::canonical_constructor_throws())
    } else if !types_agree(&|a, b| types.is_same(a, b))
        || pairs().any(|(a, b)| is_varargs(a) != is_varargs(b))
    {
        Some(diagnostics::canonical_parameter_types())
    } else if pairs().any(|(a, b)| cx.name(a) != cx.name(b)) {
        Some(diagnostics::canonical_parameter_names())
    } else {
        None
    }
}
