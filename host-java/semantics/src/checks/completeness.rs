//! A class that is not abstract implements every abstract method (JLS 8.1.1.1).

use crate::{Class, Cx, Flags, Head, Kind, Method, Node, ast, diagnostics};

pub(super) fn check(cx: &Cx, class: Class, at: Node) {
    let is_abstract = |class| cx.class_flags(class).has(Flags::ABSTRACT);
    // An enum counts as abstract as soon as one constant has a body, yet the others are instances
    // of the enum itself.
    let has_plain_constant = || {
        cx.kind(at) == Kind::Class
            && cx.enum_constants(at).any(|new| ast::New(cx, new).body().is_none())
    };
    if is_abstract(class) && !has_plain_constant() {
        return;
    }

    let lineage: Vec<Class> =
        std::iter::successors(Some(class), |&class| cx.superclass(class)).collect();
    let concrete = lineage[1..].iter().copied().find(|&class| !is_abstract(class));
    let is_open = |&owner: &Class| concrete.is_none_or(|concrete| !cx.is_subclass(concrete, owner));
    let owners = [class].into_iter().chain(cx.supertypes(class).iter().copied().filter(is_open));
    let owners = owners.filter(|&owner| cx.symbols().members(owner).has_abstract_method);
    let is_missing = |&wanted: &Method| {
        cx.method_flags(wanted).has(Flags::ABSTRACT) && !is_implemented(cx, wanted, &lineage)
    };
    let missing: Vec<Method> =
        owners.flat_map(|owner| cx.declared_methods(owner)).filter(is_missing).collect();
    let Some(&first) = missing.first() else { return };

    let message = match first.class == class {
        true => diagnostics::abstract_method_in_concrete_class(
            cx.show_class(class),
            cx.show_method(first),
        ),
        false => diagnostics::unimplemented_method(cx.show_class(class), cx.show_member(first)),
    };
    let report = cx.report(Head(at), message).maybe_label(cx.method_place(first), "declared here");
    if missing.len() > 1 {
        let others: Vec<String> =
            missing[1..].iter().map(|&method| format!("`{}`", cx.show_method(method))).collect();
        report.help(format!("it also lacks {}", others.join(", ")));
    }
}

/// `lineage` is a class and its superclasses.
fn is_implemented(cx: &Cx, wanted: Method, lineage: &[Class]) -> bool {
    let class = lineage[0];
    let symbols = cx.symbols();
    let implements = |method: Method| {
        !cx.method_flags(method).has(Flags::ABSTRACT)
            && cx.is_subsignature_in(class, method, wanted)
    };
    let has_unknown =
        |method: Method| cx.signature(method).parameters.iter().any(|ty| ty.is_unknown());
    let subclasses = || lineage.iter().copied().take_while(|&class| class != wanted.class);

    // A method with package access is overridden only from its package, or by way of a method that
    // was.
    let reaches = |method: Method| {
        let widens = |between: Method| {
            cx.is_subsignature_in(class, between, wanted) && cx.may_inherit(method.class, between)
        };
        let between = subclasses()
            .skip_while(|&class| class != method.class)
            .filter(|&class| cx.may_inherit(class, wanted));
        cx.may_inherit(method.class, wanted)
            || between.flat_map(|class| symbols.declared_like(class, wanted)).any(widens)
    };

    let is_member = |method: Method| {
        method.class == class || !cx.is_interface(wanted.class) || cx.may_inherit(class, method)
    };
    let mut below = subclasses().flat_map(|class| symbols.declared_like(class, wanted));
    has_unknown(wanted)
        || below.any(|method| {
            has_unknown(method) || (implements(method) && is_member(method) && reaches(method))
        })
        || (cx.is_interface(wanted.class) && cx.methods_like(class, wanted).any(implements))
}
