//! Functional interfaces and their function types (JLS 9.8, 9.9).

use ablej_host::{Cx, Flags, Member, Method, Signature, Type};

/// The one abstract method of a functional interface.
#[derive(Clone)]
pub struct Function {
    /// The interface, without wildcards.
    pub interface: Type,
    /// The method's types there.
    pub signature: Signature,
    /// Whether the method has type parameters, which a lambda cannot implement.
    pub is_generic: bool,
}

/// The type with each of its wildcards replaced by that wildcard's bound.
fn without_wildcards(cx: &Cx, ty: Type) -> Type {
    let (types, Some(class)) = (cx.types(), ty.class().filter(|_| ty.has_wildcards())) else {
        return ty;
    };

    let parameters = types.parameters(class);
    let ground = |(&parameter, &argument): (&Type, &Type)| {
        let declared = types.upper_bound(parameter);
        let declared = if types.mentions(declared, &mut |part| parameters.contains(&part)) {
            types.object()
        } else {
            declared
        };
        match types.wildcard_bound(argument) {
            _ if !argument.is_wildcard() => argument,
            None => declared,
            Some((bound, is_super)) if is_super || !bound.is_proper() => bound,
            Some((bound, _)) => types.glb(&[declared, bound]).unwrap_or(bound),
        }
    };

    types.parameterized(
        class,
        &parameters.iter().zip(types.arguments(ty)).map(ground).collect::<Vec<_>>(),
    )
}

fn abstract_methods(cx: &Cx, site: Type) -> Option<Vec<Member>> {
    let object = cx.object_type().class()?;
    let mut found = Vec::new();
    let is_of_object = |method: Method| {
        let is_same = |other| {
            cx.method_flags(other).has(Flags::PUBLIC) && cx.have_same_erasure(method, other)
        };
        cx.declared_methods_named(object, cx.method_name(method)).any(is_same)
    };

    for part in cx.types().parts(site).filter(|&part| part != cx.object_type()) {
        let class = part.class().filter(|&class| {
            cx.is_interface(class) && !cx.class_flags(class).has(Flags::ANNOTATION | Flags::SEALED)
        })?;
        for method in [class]
            .iter()
            .chain(cx.supertypes(class))
            .filter(|&&owner| owner != object)
            .flat_map(|&owner| cx.declared_methods(owner))
        {
            let is_member = || {
                method.class == class
                    || cx.methods_named(class, cx.method_name(method)).contains(&method)
            };
            if cx.method_flags(method).has(Flags::ABSTRACT) && !is_of_object(method) && is_member()
            {
                found.push(cx.member(part, method));
            }
        }
    }

    Some(found)
}

/// The function type of a functional interface, or of an intersection that has one abstract method.
pub fn function_of_type(cx: &Cx, ty: Type) -> Option<Function> {
    let types = cx.types();
    let interface = types
        .intersection(&types.parts(ty).map(|part| without_wildcards(cx, part)).collect::<Vec<_>>());
    let methods = abstract_methods(cx, interface)?;
    let stands_for = |member: Member, other: Member| {
        member == other
            || (cx.method_name(member.method) == cx.method_name(other.method)
                && cx.is_subsignature(member, other)
                && cx.is_result_substitutable(member, other))
    };

    let chosen =
        *methods.iter().find(|&&member| methods.iter().all(|&other| stands_for(member, other)))?;
    let mut signature = cx.member_signature(chosen, &[]).into_owned();
    let is_generic = !cx.member_type_parameters(chosen).is_empty();
    if methods.len() > 1 && !is_generic {
        signature.throws = cx.common_exceptions(signature.throws, &methods);
    }

    Some(Function { interface, signature, is_generic })
}
