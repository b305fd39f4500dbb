//! `@Builder`, on a class, a constructor or a method.

use super::{Builder, properties};
use crate::constructors;
use crate::generator::{Generator, applied, generic_in};
use crate::marks::Mark;
use ablej_host::{Cx, Flags, Kind, Name, NewClass, NewMethod, Node, Signature, Type};

/// The builder of an instance method is an inner class.
fn static_flag(builder: Builder) -> Flags {
    let cx = builder.cx;
    match cx.kind(builder.target) {
        Kind::Method => cx.flags(builder.target) & Flags::STATIC,
        _ => Flags::STATIC,
    }
}

/// The type parameters that the builder's class copies.
fn model_variables(cx: &Cx, target: Node, host: Node) -> Vec<Type> {
    match cx.kind(target) {
        Kind::Method => cx.declared_method(target).map_or(Vec::new(), |method| {
            cx.member_type_parameters(cx.member(cx.types().this_type(method.class), method))
        }),
        _ => cx.type_parameters(cx.declared_class(host)).to_vec(),
    }
}

pub fn class(builder: Builder) -> NewClass {
    let Builder { target, host, .. } = builder;
    let bounds = move |cx: &Cx, class| {
        let models = model_variables(cx, target, host);
        let bound = |&model: &Type| {
            cx.types().substitute(cx.types().upper_bound(model), &models, cx.type_parameters(class))
        };
        models.iter().map(bound).collect()
    };

    let is_in_interface = crate::fields::form(builder.cx, host).is_interface();
    let access = if is_in_interface { Flags::PUBLIC } else { builder.access() };
    NewClass::new(builder.class_name(), access | static_flag(builder), builder.written.node)
        .type_parameters(builder.variable_names(), bounds)
}

/// The signature of the constructor or the method that has the annotation.
fn target_signature<'a>(builder: Builder<'a>) -> Option<&'a Signature> {
    let cx = builder.cx;
    let method = (builder.target != builder.host).then(|| cx.declared_method(builder.target))??;
    Some(cx.signature(method))
}

fn built_type(builder: Builder) -> Type {
    let cx = builder.cx;
    match target_signature(builder).filter(|_| cx.kind(builder.target) == Kind::Method) {
        Some(signature) => signature.result,
        None => cx.types().this_type(cx.declared_class(builder.host)),
    }
}

pub fn fill(generator: &mut Generator, builder: Builder) {
    let cx = builder.cx;
    let origin = builder.written.node;
    let models = model_variables(cx, builder.target, builder.host);
    let variables = cx.type_parameters(generator.class);
    let own = |ty: Type| cx.types().substitute(ty, &models, variables);

    if !generator.has_constructor() {
        generator.add(NewMethod::constructor(Flags::NONE).origin(origin));
    }

    // Protected methods would be of no use to the subclasses that are to use the builder.
    let access =
        if builder.access() == Flags::PROTECTED { Flags::PUBLIC } else { builder.access() };
    let this = generator.this_type();
    properties::add_all(generator, builder, access, this, &own);

    let name = builder.build_method_name();
    if !generator.has_written_method(name) {
        let throws = target_signature(builder).map_or(&[][..], |signature| &signature.throws);
        let throws: Vec<Type> = throws.iter().map(|&ty| own(ty)).collect();
        let build = NewMethod::new(name, access, own(built_type(builder)));
        generator.add(build.throws(&throws).origin(origin));
    }
    generator.add_unless_present("toString", cx.string_type(), origin);
}

pub fn add_to_host(generator: &mut Generator, builder: Builder) {
    let cx = builder.cx;
    let origin = builder.written.node;
    let host_flags = cx.class_flags(generator.class);
    if builder.target == builder.host
        && !host_flags.has(Flags::RECORD | Flags::INTERFACE)
        && !generator.has_constructor()
        && !constructors::has_explicit(cx, builder.host)
    {
        let taken = constructors::taken_by(cx, builder.host, Mark::AllArgsConstructor);
        let constructor = NewMethod::constructor(Flags::NONE).origin(origin);
        generator.add(constructors::taking(cx, constructor, &taken));
    }

    let Some(class) = cx.member_class(generator.class, builder.class_name()) else { return };
    let models = model_variables(cx, builder.target, builder.host);
    let host_variables = cx.types().parameters(generator.class);
    let of_outer = if cx.is_inner_member(class) { host_variables } else { &[] };
    let builder_type = |arguments: &[Type]| applied(cx, class, &[of_outer, arguments].concat());

    if let Some(name) = builder.builder_method_name(generator) {
        let flags = builder.access() | static_flag(builder);
        let method = NewMethod::new(name, flags, builder_type(&models)).origin(origin);
        generator.add(generic_in(cx, method, &models));
    }

    if builder.wants_to_builder(generator) {
        // A factory's variables stand for those of the class that they are arguments for.
        let built = cx.types().arguments(built_type(builder));
        let in_host = |&model: &Type| cx.types().substitute(model, built, host_variables);
        let result = builder_type(&Vec::from_iter(models.iter().map(in_host)));
        generator
            .add(NewMethod::new(Name::new("toBuilder"), builder.access(), result).origin(origin));
    }
}
