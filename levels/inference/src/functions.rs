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
        let is_recursive = types.mentions(declared, &mut |part| parameters.contains(&part));
        let declared = if is_recursive { types.object() } else { declared };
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

/// Whether each argument of a class type that has no wildcards is within its parameter's bounds.
pub(crate) fn is_well_formed(cx: &Cx, ty: Type) -> bool {
    let types = cx.types();
    let Some(class) = ty.class().filter(|_| ty.is_proper()) else { return true };

    let parameters = types.parameters(class);
    let arguments = types.arguments(ty);
    parameters.iter().zip(arguments).all(|(&parameter, &argument)| {
        let bound = types.substitute(types.upper_bound(parameter), parameters, arguments);
        bound == types.object() || argument.is_wildcard() || types.is_subtype(argument, bound)
    })
}

/// The function type of a functional interface, or of an intersection that has one abstract method.
pub fn function_of_type(cx: &Cx, ty: Type) -> Option<Function> {
    let (interface, member, methods) = find_function(cx, ty)?;
    let mut signature = cx.member_signature(member, &[]).into_owned();
    let is_generic = !cx.member_type_parameters(member).is_empty();
    if methods.len() > 1 && !is_generic {
        signature.throws = cx.common_exceptions(signature.throws, &methods);
    }

    Some(Function { interface, signature, is_generic })
}

/// The abstract method that gives a functional interface its function type.
pub(crate) fn function_member(cx: &Cx, ty: Type) -> Option<Member> {
    find_function(cx, ty).map(|(_, member, _)| member)
}

/// The interface without wildcards, the abstract method that stands for the others, and all of
/// them.
fn find_function(cx: &Cx, ty: Type) -> Option<(Type, Member, Vec<Member>)> {
    let types = cx.types();
    let ground = |part: Type| {
        let ground = without_wildcards(cx, part);
        (ground == part || is_well_formed(cx, ground)).then_some(ground)
    };
    let interface = match ty.is_intersection() {
        true => types.intersection(&types.parts(ty).map(ground).collect::<Option<Vec<_>>>()?),
        false => ground(ty)?,
    };

    let methods = abstract_methods(cx, interface)?;

    // Type arguments that give two methods one signature do not make an interface functional.
    let declared = interface.class().map_or(interface, |class| types.this_type(class));
    if methods.len() > 1 && interface.is_parameterized() && declared != interface {
        find_function(cx, declared)?;
    }

    let stands_for = |member: Member, other: Member| {
        member == other
            || (cx.method_name(member.method) == cx.method_name(other.method)
                && cx.is_subsignature(member, other)
                && cx.is_result_substitutable(member, other))
    };
    let chosen =
        *methods.iter().find(|&&member| methods.iter().all(|&other| stands_for(member, other)))?;
    Some((interface, chosen, methods))
}
