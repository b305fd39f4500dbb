//! A class that is not abstract implements every abstract method (JLS 8.1.1.1).

use crate::{Class, Cx, Flags, Head, Kind, Method, Node, ast, diagnostics};

/// Reports the first abstract method that a concrete class lacks, and names the others in a help.
pub(super) fn check(cx: &Cx, class: Class, at: Node) {
    // An enum counts as abstract as soon as one constant has a body, yet the other constants are
    // instances of the enum itself.
    let has_plain_constant = || {
        cx.kind(at) == Kind::Class
            && cx.enum_constants(at).any(|new| ast::New(cx, new).body().is_none())
    };
    if is_abstract(cx, class) && !has_plain_constant() {
        return;
    }

    let missing = missing_methods(cx, class);
    let Some((&first, others)) = missing.split_first() else { return };

    let name = cx.show_class(class);
    let message = if first.class == class {
        diagnostics::abstract_method_in_concrete_class(name, cx.show_method(first))
    } else {
        diagnostics::unimplemented_method(name, cx.show_member(first))
    };
    let report = cx.report(Head(at), message).maybe_label(cx.method_place(first), "declared here");
    if !others.is_empty() {
        let others: Vec<String> =
            others.iter().map(|&method| format!("`{}`", cx.show_method(method))).collect();
        report.help(format!("it also lacks {}", others.join(", ")));
    }
}

fn is_abstract(cx: &Cx, class: Class) -> bool {
    cx.class_flags(class).has(Flags::ABSTRACT)
}

/// The abstract methods of the class and its supertypes that nothing implements.
fn missing_methods(cx: &Cx, class: Class) -> Vec<Method> {
    // A concrete superclass has passed this check for all of its own supertypes. The list has the
    // superclasses first, each followed by all that is above it.
    let all = cx.supertypes(class);
    let concrete = all.iter().position(|&parent| !is_abstract(cx, parent));
    let checked = concrete.map_or(0..0, |at| at..at + 1 + cx.supertypes(all[at]).len());
    let supertypes = all[..checked.start].iter().chain(&all[checked.end..]).copied();

    let is_missing = |&wanted: &Method| {
        cx.method_flags(wanted).has(Flags::ABSTRACT) && !is_implemented(cx, wanted, class)
    };
    std::iter::once(class)
        .chain(supertypes)
        .filter(|&owner| cx.symbols().members(owner).has_abstract_method)
        .flat_map(|owner| cx.declared_methods(owner))
        .filter(is_missing)
        .collect()
}

/// Whether the class has a body for `wanted`. A method with an error in its parameters counts as a
/// match, to avoid a follow-on error.
fn is_implemented(cx: &Cx, wanted: Method, class: Class) -> bool {
    let symbols = cx.symbols();
    let implements = |method: Method| {
        !cx.method_flags(method).has(Flags::ABSTRACT)
            && cx.is_subsignature_in(class, method, wanted)
    };
    let has_unknown_parameter =
        |method: Method| cx.signature(method).parameters.iter().any(|ty| ty.is_unknown());
    let lineage = || std::iter::successors(Some(class), |&class| cx.superclass(class));
    let subclasses = || lineage().take_while(|&class| class != wanted.class);

    // A method with package access is overridden only from its own package, or through an override
    // in that package which widens its access (JLS 8.4.8.1).
    let can_override = |method: Method| {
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
    // Type arguments may give another method of its own class the same parameters.
    let is_merged = || {
        cx.signature(wanted).parameters.iter().any(|ty| ty.is_generic())
            && !cx.is_interface(wanted.class)
            && symbols
                .declared_like(wanted.class, wanted)
                .any(|one| implements(one) && is_member(one))
    };
    let mut below = subclasses().flat_map(|class| symbols.declared_like(class, wanted));
    has_unknown_parameter(wanted)
        || below.any(|method| {
            has_unknown_parameter(method)
                || (implements(method) && is_member(method) && can_override(method))
        })
        || (cx.is_interface(wanted.class) && cx.methods_like(class, wanted).any(implements))
        || is_merged()
}
