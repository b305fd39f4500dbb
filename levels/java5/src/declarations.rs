//! The declarations of type parameters, generic classes, enums and variable arguments (JLS 4.4,
//! 8.1, 8.4.1, 8.9).

use crate::diagnostics;
use crate::intersections::check_methods_agree;
use ablej_host::{Cx, Flags, Head, Kind, Name, Node, Registry, Type, ast};

pub(crate) fn register(registry: &mut Registry) {
    registry.check(Kind::TypeParameter.production(), check_type_parameter);
    registry.check(Kind::Class.production(), check_class);
    registry.check(Kind::New.production(), |cx, node| {
        if ast::New(cx, node).body().is_some() {
            check_throwable(cx, node, ast::New(cx, node).class());
        }
    });

    registry.check(Kind::VarargsType.production(), |cx, node| {
        let Some(parameter) = cx.parent_of_kind(node, Kind::Parameter) else { return };
        if cx.parent(parameter).is_some_and(|list| cx.children(list).last() != Some(parameter)) {
            cx.report(parameter, diagnostics::varargs_not_last());
        } else if ast::Parameter(cx, parameter).brackets() > 0 {
            cx.report(parameter, diagnostics::brackets_after_varargs());
        }
    });
}

fn check_type_parameter(cx: &Cx, node: Node) {
    let types = cx.types();
    let name = cx.name(node);
    let siblings: Vec<Node> =
        cx.parent(node).into_iter().flat_map(|list| cx.children(list)).collect();
    let first = siblings.iter().copied().find(|&sibling| cx.name(sibling) == name);
    if let Some(first) = first.filter(|&first| first != node) {
        cx.report(Head(node), diagnostics::duplicate_type_parameter(name))
            .label(Head(first), "the first declaration");
        return;
    }

    // Follow the first bounds among the siblings. Only the first parameter of a cycle reports it.
    let bounding_sibling = |&parameter: &Node| {
        let bound = cx.type_of(ast::TypeParameter(cx, parameter).bounds().next()?);
        siblings
            .iter()
            .copied()
            .find(|&sibling| bound.is_variable() && cx.declared_type(sibling) == bound)
    };
    let mut chain =
        std::iter::successors(bounding_sibling(&node), bounding_sibling).take(siblings.len());
    if chain.clone().any(|other| other == node)
        && chain.all(|other| cx.span(other).start >= cx.span(node).start)
    {
        cx.report(Head(node), diagnostics::cyclic_bound(name));
        return;
    }

    let mut seen: Vec<Type> = Vec::new();
    for written in ast::TypeParameter(cx, node).bounds() {
        let ty = cx.type_of(written);
        let message = match seen.first() {
            _ if ty.is_unknown() => return,
            Some(first) if first.is_variable() => diagnostics::bound_after_variable(cx.show(ty)),
            Some(_) if !types.is_interface(ty) => diagnostics::class_as_later_bound(cx.show(ty)),
            Some(_) if seen.iter().any(|other| other.class() == ty.class()) => {
                diagnostics::repeated_bound(cx.show(ty))
            }
            None if ty.class().is_none() && !ty.is_variable() => {
                diagnostics::bound_of_other_type(cx.show(ty))
            }
            _ => {
                seen.push(ty);
                continue;
            }
        };

        cx.report(written, message);
        return;
    }

    check_one_form_each(cx, node, &seen);
    check_methods_agree(cx, node, &seen);
}

/// Reports `parents` that inherit two parameterizations of one class, such as `List<String>` and
/// `List<Long>`. No type may be below both (JLS 8.1.5).
pub fn check_one_form_each(cx: &Cx, at: Node, parents: &[Type]) {
    let types = cx.types();
    for (index, &parent) in parents.iter().enumerate().skip(1) {
        for class in types.erased_supertypes(parent) {
            if types.parameters(class).is_empty() {
                continue;
            }

            let mut forms = parents[..index].iter().filter_map(|&other| {
                types.as_super(other, class).zip(types.as_super(parent, class))
            });
            if let Some((a, b)) = forms.find(|&(a, b)| !types.is_same(a, b)) {
                cx.report(Head(at), diagnostics::two_parameterizations(cx.show(a), cx.show(b)));
                return;
            }
        }
    }
}

fn check_class(cx: &Cx, node: Node) {
    let class = cx.declared_class(node);
    check_one_form_each(cx, node, cx.direct_supertypes(class));
    if let Some(superclass) = ast::Class(cx, node).superclass() {
        check_throwable(cx, node, superclass);
    }

    if cx.class_flags(class).has(Flags::ENUM) {
        for (name, parameters) in [("values", &[][..]), ("valueOf", &[cx.string_type()])] {
            let same = cx
                .declared_methods_named(class, Name::new(name))
                .filter(|&method| cx.signature(method).parameters == parameters);
            for declaration in same.filter_map(|method| cx.method_declaration(method)) {
                cx.report(Head(declaration), diagnostics::redeclared_enum_method(name));
            }
        }
    }
}

/// Reports a generic subclass of `Throwable`, whose parameterizations a `catch` could not tell
/// apart (JLS 8.1.2).
fn check_throwable(cx: &Cx, declaration: Node, at: Node) {
    let class = cx.declared_class(declaration);
    if cx.throwable_type().class().is_some_and(|throwable| !cx.is_subclass(class, throwable)) {
        return;
    }

    let is_in_generic_instance = || {
        cx.has_this(declaration)
            && cx.outer_class(class).is_some_and(|outer| !cx.types().parameters(outer).is_empty())
    };
    if !cx.types().parameters(class).is_empty() || (cx.is_local(class) && is_in_generic_instance())
    {
        cx.report(at, diagnostics::generic_exception());
    }
}
