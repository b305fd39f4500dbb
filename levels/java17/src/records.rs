//! Record declarations (JLS 8.10).

use ablej_host::ast::ClassForm;
use ablej_host::{Cx, Flags, Head, Kind, Method, Node, Registry, Type, ast};

const RESERVED: [&str; 8] =
    ["clone", "finalize", "getClass", "hashCode", "notify", "notifyAll", "toString", "wait"];

pub(crate) fn register(registry: &mut Registry) {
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

fn refuse(cx: &Cx, at: Node, message: &str) {
    cx.error(Head(at), "bad-record", message);
}

fn check(cx: &Cx, node: Node) {
    let components: Vec<Node> = ast::Class(cx, node).components().collect();
    for &component in &components {
        if RESERVED.contains(&cx.name(component).as_str()) {
            return refuse(
                cx,
                component,
                "a component cannot have the name of a method that every object has",
            );
        } else if ast::Parameter(cx, component).brackets() > 0 {
            refuse(cx, component, "a component takes no brackets after its name");
        }
    }

    for member in cx.declarations(ast::Class(cx, node).body()) {
        let is_static = || cx.flags(member).has(Flags::STATIC);
        match cx.kind(member) {
            Kind::Field if !is_static() => {
                refuse(cx, member, "a record's only instance fields are its components")
            }
            Kind::Initializer if !is_static() => {
                refuse(cx, member, "a record has no instance initializers")
            }
            Kind::Method if cx.flags(member).has(Flags::NATIVE) => {
                refuse(cx, member, "a record has no native methods")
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

fn accessor_problem(
    cx: &Cx,
    components: &[Node],
    node: Node,
    method: Method,
) -> Option<&'static str> {
    let signature = cx.signature(method);
    let flags = cx.method_flags(method);
    let component = components.iter().find(|&&component| {
        cx.name(component) == cx.name(node) && signature.parameters.is_empty()
    })?;
    Some(match () {
        () if !flags.has(Flags::PUBLIC) || flags.has(Flags::STATIC) => {
            "an accessor must be public, and not static"
        }
        () if ast::Method(cx, node).type_parameters().next().is_some() => {
            "an accessor has no type parameters"
        }
        () if !cx.types().is_same(signature.result, cx.type_of(*component)) => {
            "an accessor must have its component's type"
        }
        () if !signature.throws.is_empty() => "an accessor has no `throws` clause",
        () => return None,
    })
}

fn constructor_problem(
    cx: &Cx,
    components: &[Node],
    node: Node,
    method: Method,
) -> Option<&'static str> {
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
            .then_some("a constructor other than the canonical one must call `this(...)`")?,
        () if cx.method_flags(method).access().0 < cx.class_flags(method.class).access().0 => {
            "the canonical constructor must be as accessible as its record"
        }
        () if call.is_some() => "the canonical constructor cannot call `this(...)` or `super(...)`",
        () if declaration.type_parameters().next().is_some() => {
            "the canonical constructor has no type parameters"
        }
        () if !signature.throws.is_empty() => "the canonical constructor has no `throws` clause",
        () if !agree(&|a, b| types.is_same(a, b))
            || declaration
                .parameters()
                .zip(components)
                .any(|(a, &b)| is_varargs(a) != is_varargs(b)) =>
        {
            "the canonical constructor's parameters must have the components' types"
        }
        () if declaration.parameters().zip(components).any(|(a, &b)| cx.name(a) != cx.name(b)) => {
            "the canonical constructor's parameters must have the components' names"
        }
        () => return None,
    })
}
