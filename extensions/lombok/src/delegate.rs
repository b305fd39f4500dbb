//! `@Delegate`: a method for each public method of a field's type, or of a method's result.

use crate::fields;
use crate::generator::{Generator, applied};
use crate::marks::{self, Mark, Written};
use ablej_host::{Cx, Flags, Kind, Member, Name, NewMethod, Node, Type, ast};

/// A method's name and erased parameters.
type Key = (Name, Vec<Type>);

pub fn add(generator: &mut Generator, class: Node) {
    let cx = generator.cx;
    for member in fields::members(cx, class) {
        let Some(written) = marks::find(cx, member, Mark::Delegate) else { continue };
        match cx.kind(member) {
            Kind::Field => {
                for variable in ast::Field(cx, member).declarators() {
                    add_for(generator, written, variable, cx.type_of(variable));
                }
            }
            Kind::Method if let Some(result) = ast::Method(cx, member).result() => {
                add_for(generator, written, member, cx.type_of(result));
            }
            _ => {}
        }
    }
}

/// A method that is written, or that an earlier supertype gave, takes the place of a new one.
fn add_for(generator: &mut Generator, written: Written, origin: Node, own_type: Type) {
    let cx = generator.cx;
    let listed = |name| Vec::from_iter(written.classes(name).into_iter().map(|it| cx.type_of(it)));
    let mut sources = listed("types");
    if sources.is_empty() {
        sources.push(own_type);
    }

    let left_out = listed("excludes").into_iter().chain([cx.object_type()]);
    let mut excluded: Vec<Key> =
        left_out.flat_map(|ty| public_methods(cx, ty)).map(|member| key(cx, member)).collect();
    excluded.push((Name::new("canEqual"), vec![cx.object_type()]));
    excluded.extend(["clone", "finalize"].map(|name| (Name::new(name), Vec::new())));

    for member in sources.into_iter().flat_map(|ty| public_methods(cx, ty)) {
        if !excluded.contains(&key(cx, member)) {
            generator.add(forwarder(cx, member).origin(origin));
        }
    }
}

/// The public instance methods of a type and of its supertypes, the overridden ones too.
fn public_methods(cx: &Cx, ty: Type) -> Vec<Member> {
    let types = cx.types();
    let Some(class) = ty.class() else { return Vec::new() };
    let bounds = Vec::from_iter(types.arguments(ty).iter().map(|&argument| {
        if argument.is_wildcard() { types.upper_bound(argument) } else { argument }
    }));
    let site = applied(cx, class, &bounds);

    let classes = [class].into_iter().chain(cx.supertypes(class).iter().copied());
    let methods = classes.flat_map(|class| cx.declared_methods(class)).filter(|&method| {
        let flags = cx.method_flags(method);
        flags.has(Flags::PUBLIC)
            && !flags.has(Flags::STATIC)
            && cx.method_name(method) != Name::CONSTRUCTOR
    });
    methods.map(|method| cx.member(site, method)).collect()
}

fn key(cx: &Cx, member: Member) -> Key {
    let signature = cx.member_signature(member, &[]);
    let erased = signature.parameters.iter().map(|&ty| cx.types().erasure(ty));
    (cx.method_name(member.method), erased.collect())
}

fn forwarder(cx: &Cx, member: Member) -> NewMethod {
    let signature = cx.member_signature(member, &[]);
    let flags = Flags::PUBLIC | cx.method_flags(member.method) & Flags::VARARGS;
    let mut method = NewMethod::new(cx.method_name(member.method), flags, signature.result);

    let variables = cx.member_type_parameters(member);
    for (&variable, bound) in variables.iter().zip(cx.member_bounds(member, &variables)) {
        method = method.type_parameter(variable, bound);
    }

    let names = cx.parameter_names(member.method).unwrap_or_default();
    for (index, &ty) in signature.parameters.iter().enumerate() {
        let name = names.get(index).copied().unwrap_or_else(|| Name::new(&format!("arg{index}")));
        method = method.parameter(name, ty);
    }
    method.throws(&signature.throws)
}
