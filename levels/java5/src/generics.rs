//! Parameterized types, and the places where erasure forbids them (JLS 4.5, 4.7, 15.8.2, 15.10.1).

use crate::diagnostics;
use ablej_host::{Cx, Flags, Kind, Message, Node, Registry, Symbol, Type, ast};

pub(crate) fn register(registry: &mut Registry) {
    registry.type_rule(Kind::ParameterizedType, |cx, node| {
        Some(parameterized(cx, node).unwrap_or(Type::UNKNOWN))
    });
    registry
        .type_rule(Kind::Wildcard, |cx, node| Some(wildcard(cx, node).unwrap_or(Type::UNKNOWN)));
    registry.type_rule(Kind::VarargsType, |cx, node| {
        Some(cx.type_of(ast::VarargsType(cx, node).element()).array(1))
    });
    registry.type_rule(Kind::EnclosingType, |cx, node| cx.enclosing_class(node).map(Type::from));

    registry.refine(Kind::ClassLiteral, class_literal);
    registry.refine(Kind::Call, get_class);

    registry.check(Kind::ParameterizedType.production(), check_arguments);
    registry.check(Kind::New.production(), check_outer_instance);
    registry.check(Kind::NewArray.production(), check_array);
    registry.check(Kind::ArrayInitializer.production(), |cx, node| {
        if cx.parent_of_kind(node, Kind::Declarator).is_some() {
            check_array(cx, node);
        }
    });
    registry.check(Kind::Catch.production(), |cx, node| {
        let written = ast::Parameter(cx, ast::Catch(cx, node).parameter()).ty();
        if let Some(caught) = cx.descendants(written).find(|&part| cx.type_of(part).is_variable()) {
            cx.report(caught, diagnostics::caught_type_variable(cx.show(cx.type_of(caught))));
        }
    });
}

fn refuse(cx: &Cx, node: Node, message: Message) -> Option<Type> {
    cx.report(node, message);
    None
}

/// The type of a type argument or of a wildcard's bound, which must not be primitive.
fn argument(cx: &Cx, written: Node) -> Option<Type> {
    let ty = Some(cx.type_of(written)).filter(|ty| !ty.is_unknown())?;
    if ty.is_wildcard() || cx.types().is_object(ty) {
        return Some(ty);
    }

    let report = cx.report(written, diagnostics::primitive_type_argument(cx.show(ty)));
    if let Some(boxed) = cx.types().boxed(ty) {
        report.did_you_mean(cx.show(boxed));
    }
    None
}

fn wildcard(cx: &Cx, node: Node) -> Option<Type> {
    let types = cx.types();
    let wildcard = ast::Wildcard(cx, node);
    let Some(bound) = wildcard.bound() else { return Some(Type::WILDCARD) };
    argument(cx, bound)
        .map(|bound| if wildcard.is_super() { types.super_of(bound) } else { types.extends(bound) })
}

/// The type that `C<A, B>` denotes. A diamond gets the class's own parameters as its arguments, for
/// inference to replace.
fn parameterized(cx: &Cx, node: Node) -> Option<Type> {
    let written = ast::ParameterizedType(cx, node);
    let base = Some(cx.type_of(written.base())).filter(|ty| !ty.is_unknown())?;
    let Some(class) = base.class().filter(|&class| !cx.type_parameters(class).is_empty()) else {
        return refuse(cx, node, diagnostics::not_generic(cx.show(base)));
    };

    let parameters = cx.type_parameters(class);
    let name = || cx.show_class(class);
    let arguments = match cx.parent_of_kind(node, Kind::New).map(|new| ast::New(cx, new)) {
        _ if !cx.is_diamond(node) => {
            written.arguments().map(|written| argument(cx, written)).collect::<Option<Vec<_>>>()?
        }
        None => return refuse(cx, node, diagnostics::misplaced_diamond()),
        Some(new) if new.type_arguments().next().is_some() => {
            return refuse(cx, node, diagnostics::diamond_with_type_arguments());
        }
        Some(new) if new.body().is_some() => {
            cx.has_level_for(node, 9, "anonymous classes with `<>`").then(|| parameters.to_vec())?
        }
        Some(_) => cx.has_level_for(node, 7, "diamonds").then(|| parameters.to_vec())?,
    };

    if arguments.len() != parameters.len() {
        let plural = if parameters.len() == 1 { "" } else { "s" };
        let message = diagnostics::wrong_type_argument_count(
            name(),
            parameters.len(),
            plural,
            arguments.len(),
        );
        return refuse(cx, node, message);
    }

    match cx.outer_arguments(written.base(), class) {
        Some(outer) => Some(cx.types().parameterized(class, &[outer, &arguments].concat())),
        None if cx.is_diamond(node) => Some(cx.types().this_type(class)),
        None => refuse(cx, node, diagnostics::parameterized_member_of_raw(name())),
    }
}

/// Checks that each type argument is within its parameter's bounds, and is no wildcard where an
/// instance is made.
fn check_arguments(cx: &Cx, node: Node) {
    let types = cx.types();
    let ty = cx.type_of(node);
    let Some(class) = ty.class().filter(|_| !cx.is_diamond(node)) else { return };

    let parameters = types.parameters(class);
    let arguments = types.arguments(ty);
    let is_bounded =
        parameters.iter().any(|&parameter| types.upper_bound(parameter) != types.object());
    // A wildcard whose bound contradicts its parameter's shows only when it is captured.
    let contradiction = is_bounded.then(|| types.capture_checked(ty).1).flatten();

    // `new C<?>()` and `extends C<?>` are not allowed.
    let owner = cx.parent(node).map(|parent| {
        if cx.kind(parent) == Kind::List { cx.parent(parent).unwrap_or(parent) } else { parent }
    });
    let makes_instances = owner.is_some_and(|owner| match cx.kind(owner) {
        Kind::New => ast::New(cx, owner).class() == node,
        kind => kind == Kind::Class,
    });

    for (written, &parameter) in
        ast::ParameterizedType(cx, node).arguments().zip(cx.type_parameters(class))
    {
        let argument = cx.type_of(written);
        let bound = types.substitute(types.upper_bound(parameter), parameters, arguments);
        let is_within = match types.wildcard_bound(argument) {
            _ if argument == Type::WILDCARD || bound == types.object() => true,
            Some((lower, true)) => {
                let bound = if bound.is_wildcard() { types.upper_bound(bound) } else { bound };
                !types.is_never_below(lower, bound)
            }
            Some((upper, false)) => types.is_castable(bound, upper),
            None => {
                let bound = if bound.is_wildcard() { types.lower_bound(bound) } else { bound };
                types.is_subtype(argument, bound)
            }
        };

        cx.warn_of_doubtful_cast(written);
        if makes_instances && argument.is_wildcard() {
            cx.report(written, diagnostics::wildcard_in_instantiation());
        } else if !is_within || contradiction == Some(argument) {
            let bound = cx.show(types.upper_bound(parameter));
            let message =
                diagnostics::argument_out_of_bounds(cx.show(argument), cx.show(parameter), bound);
            cx.report(written, message);
        }
    }
}

/// Checks the class of `outer.new Inner()` against the type arguments of `outer`.
fn check_outer_instance(cx: &Cx, node: Node) {
    let types = cx.types();
    let new = ast::New(cx, node);
    let Some(outer) = new.outer().map(|outer| cx.type_of(outer)) else { return };
    let Some(class) = cx.type_of(new.class()).class() else { return };
    let Some(around) = cx.outer_class(class).and_then(|around| types.as_super(outer, around))
    else {
        return;
    };

    let is_raw = !cx.type_parameters(class).is_empty() && cx.kind(new.class()) == Kind::TypeName;
    let has_no_name = &mut |part: Type| types.is_fresh(part) || part.is_intersection();
    if is_raw && outer.is_parameterized() {
        cx.report(new.class(), diagnostics::raw_inner_of_parameterized(cx.show_class(class)));
    } else if cx.is_diamond(new.class()) && types.is_raw(around) {
        cx.report(new.class(), diagnostics::parameterized_member_of_raw(cx.show_class(class)));
    } else if new.body().is_some() && types.mentions(around, has_no_name) {
        cx.report(new.class(), diagnostics::outer_type_without_name(cx.show(around)));
    }
}

fn check_array(cx: &Cx, node: Node) {
    let ty = cx.type_of(node);
    if !cx.types().is_reifiable(cx.erased(ty)) || has_unwritten_arguments(cx, ty.innermost()) {
        cx.report(node, diagnostics::generic_array(cx.show(ty.innermost())));
    }
}

/// Whether it is a local class, or inside one, that shares the type arguments of the instance around
/// it.
fn has_unwritten_arguments(cx: &Cx, ty: Type) -> bool {
    let Some(class) = ty.class().filter(|_| !cx.types().is_raw(ty)) else { return false };
    if cx.is_inner_member(class) {
        return cx.outer_class(class).is_some_and(|it| has_unwritten_arguments(cx, it.into()));
    }

    let has_instance = cx.is_local(class)
        && !cx.class_flags(class).has(Flags::STATIC)
        && cx.class_declaration(class).is_some_and(|declaration| cx.has_this(declaration));

    let outer = cx.outer_class(class).filter(|_| has_instance);
    outer.is_some_and(|outer| {
        !cx.types().parameters(outer).is_empty() || has_unwritten_arguments(cx, outer.into())
    })
}

/// `C.class` has the type `Class<C>`, with the wrapper in place of a primitive (JLS 15.8.2).
fn class_literal(cx: &Cx, node: Node, raw: Type) -> Type {
    let types = cx.types();
    let ty = cx.type_of(ast::ClassLiteral(cx, node).ty());
    if ty.innermost().is_variable() {
        cx.report(node, diagnostics::class_literal_of_variable(cx.show(ty.innermost())));
    }

    let void = || cx.class_named("java.lang.Void").map(Type::from).filter(|_| ty == Type::VOID);
    let argument = types.boxed(cx.erased(ty)).or_else(void).unwrap_or(types.erasure(ty));
    raw.class()
        .filter(|_| !ty.is_unknown())
        .map_or(Type::UNKNOWN, |class| types.parameterized(class, &[argument]))
}

/// `x.getClass()` has the type `Class<? extends X>`, for the erasure of the type of `x` (JLS
/// 4.3.2).
fn get_class(cx: &Cx, node: Node, result: Type) -> Type {
    if !result.has_wildcards() {
        return result;
    }
    let Symbol::Method(method) = cx.symbol(node) else { return result };

    let site = ast::Call(cx, node)
        .target()
        .map(|target| cx.type_of(target))
        .or_else(|| cx.enclosing_class(node).map(Type::from));
    site.map_or(result, |site| ablej_inference::adjusted_result(cx, site, method, result))
}
