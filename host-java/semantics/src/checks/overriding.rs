//! Overriding, hiding and implementing methods (JLS 8.4.8, 9.4.1).

use crate::{Class, Cx, Flags, Head, Member, Method, Name, Node, Signature, Type, diagnostics};
use smallvec::SmallVec;
use std::borrow::Cow;

/// Checks each method of the class against those that it overrides, and the inherited methods
/// against each other. Returns whether the inherited ones agree. An error about a method that has
/// no node goes to `at`.
pub(super) fn check(cx: &Cx, class: Class, at: Node) -> bool {
    for method in cx.declared_methods(class) {
        if cx.method_name(method) != Name::CONSTRUCTOR {
            check_declared(cx, class, method, at);
        }
    }
    !cx.is_incomplete(class) && check_inherited_pairs(cx, class, at)
}

/// Checks a method against the nearest methods that it overrides or hides, up to the first error.
fn check_declared(cx: &Cx, class: Class, method: Method, at: Node) {
    let name = cx.method_name(method);
    let node = cx.symbols().method_node(method);
    let declarers = cx.symbols().supertypes_declaring(class, name);
    if declarers.is_empty() || (node.is_none() && !cx.symbols().is_in_effect(method)) {
        return;
    }

    let is_overridden = |&other: &Method| {
        cx.may_inherit(class, other) && cx.is_subsignature_in(class, method, other)
    };

    // A compiled class may have a bridge that differs from a method only in its result.
    let in_class = |&ancestor: &Class| {
        cx.symbols()
            .declared_like(ancestor, method)
            .filter(is_overridden)
            .min_by_key(|&other| cx.method_flags(other).has(Flags::BRIDGE))
    };
    let overridden: SmallVec<[Method; 4]> = declarers.iter().filter_map(in_class).collect();

    // A method that a nearer one overrides was checked against that one, and is skipped. The search
    // for a nearer one goes backwards, since the one just before is the likeliest.
    let is_nearest = |&(index, other): &(usize, Method)| {
        let can_override = |nearer: Method| {
            (cx.is_interface(other.class) || !cx.is_interface(nearer.class))
                && cx.may_inherit(nearer.class, other)
        };
        // A subclass has more supertypes than its parent, so counting them rules most classes out.
        let depth = cx.supertypes(other.class).len();
        let is_below = |nearer: Class| {
            cx.supertypes(nearer).len() > depth && cx.is_subclass(nearer, other.class)
        };
        !overridden[..index]
            .iter()
            .rev()
            .chain(&overridden[index..])
            .any(|&nearer| is_below(nearer.class) && can_override(nearer))
    };

    let at = node.unwrap_or(at);
    let mut nearest =
        overridden.iter().copied().enumerate().filter(is_nearest).map(|(_, other)| other);
    if let Some(bridge) = nearest.clone().find(|&other| cx.symbols().is_hidden_by_generics(other)) {
        cx.report(Head(at), diagnostics::overrides_bridge(cx.show_member(bridge)));
    }

    nearest.all(|other| check_override(cx, class, method, other, at));
}

/// The methods as members of `class`, with the type arguments that it gives their classes.
fn as_members(cx: &Cx, class: Class, methods: [Method; 2]) -> [Member; 2] {
    methods.map(|method| cx.member(cx.types().this_type(class), method))
}

/// The signature of `other`, with the type parameters of `member` for its own if they are as many
/// (JLS 8.4.4).
fn adapted_signature(cx: &Cx, member: Member, other: Member) -> Cow<'_, Signature> {
    let variables = cx.member_type_parameters(member);
    let are_as_many = variables.len() == cx.member_type_parameters(other).len();
    cx.member_signature(other, if are_as_many { &variables } else { &[] })
}

impl Cx {
    /// Whether the result of `member` may stand for that of `other` (JLS 8.4.5).
    #[doc(hidden)]
    pub fn is_result_substitutable(&self, member: Member, other: Member) -> bool {
        let types = self.types();
        let ours = self.member_signature(member, &[]).result;
        let theirs = adapted_signature(self, member, other).result;
        let is_erasure = || {
            !member.has_signature_of(self.symbols(), other)
                && self.is_subtype(ours, types.erasure(theirs))
        };
        types.is_same(ours, theirs)
            || (ours.is_reference()
                && theirs.is_reference()
                && (types.is_subtype_unchecked(ours, theirs) || is_erasure()))
    }
}

/// Reports if `method` may not take the place of `other` in `class` (JLS 8.4.8.3), and returns
/// whether it may.
fn check_override(cx: &Cx, class: Class, method: Method, other: Method, at: Node) -> bool {
    for (owner, check) in &cx.declaration_hooks().overrides {
        cx.guarded(owner, at, || check(cx, at, method, other));
    }

    let flags = cx.method_flags(method);
    let other_flags = cx.method_flags(other);
    let [member, overridden] = as_members(cx, class, [method, other]);
    let mut ours = cx.member_signature(member, &[]);
    let theirs = adapted_signature(cx, member, overridden);
    if ours.parameters.iter().any(|ty| ty.mentions_extension()) {
        ours = Cow::Owned(cx.instantiate(&ours, &theirs.parameters));
    }

    let is_undeclared = |&thrown: &Type| {
        cx.is_checked(thrown)
            && !theirs
                .throws
                .iter()
                .any(|&allowed| cx.is_subtype(thrown, cx.types().erasure(allowed)))
    };

    let result_fits = || match cx.level {
        ..5 => is_narrowed_by_library(cx, method, other),
        _ => cx.is_result_substitutable(member, overridden),
    };
    let mut types = ours.parameters.iter().chain([&ours.result, &theirs.result]);
    if types.any(|ty| ty.is_unknown()) {
        return true;
    }

    let problem = if flags.has(Flags::STATIC) != other_flags.has(Flags::STATIC) {
        let which = if flags.has(Flags::STATIC) { "the former" } else { "the latter" };
        format!("only {which} is static")
    } else if other_flags.has(Flags::FINAL) {
        "that is final".to_owned()
    } else if flags.has(Flags::DEFAULT) && other.class == cx.core().object {
        "a default method cannot override one of `Object`".to_owned()
    } else if ours.result != theirs.result && !result_fits() {
        format!("its result must be `{}`, not `{}`", cx.show(theirs.result), cx.show(ours.result))
    } else if differ_untranslated(cx, &ours, &theirs) {
        "their parameters differ, but not once they are translated".to_owned()
    } else if flags.access().0 < other_flags.access().0 {
        format!("that is {}, and this is only {}", other_flags.access().1, flags.access().1)
    } else if let Some(thrown) = ours.throws.iter().copied().find(is_undeclared) {
        format!("that does not throw `{}`", cx.show(thrown))
    } else {
        return true;
    };

    let verb = if cx.is_interface(other.class) && !cx.is_interface(method.class) {
        "implement"
    } else {
        "override"
    };
    let subject = if cx.method_declaration(method) == Some(at) {
        cx.show_method(method)
    } else {
        cx.show_member(method)
    };
    let message = diagnostics::cannot_override(subject, verb, cx.show_member(other), problem);
    cx.report(Head(at), message).maybe_label(cx.method_place(other), "declared here");
    false
}

/// Whether two signatures that are one in the translation differ in an extension's types.
fn differ_untranslated(cx: &Cx, ours: &Signature, theirs: &Signature) -> bool {
    ours.parameters.iter().zip(&theirs.parameters).any(|(&a, &b)| {
        a != b && (a.holds_extension() || b.holds_extension()) && a != cx.types().erasure(b)
    })
}

/// Whether `member` accepts the same extension's types as `other`, once its variables are solved.
fn takes_parameters_of(cx: &Cx, member: Member, other: Member) -> bool {
    let theirs = adapted_signature(cx, member, other);
    let ours = cx.member_signature(member, &[]);
    !differ_untranslated(cx, &ours, &theirs)
        || !differ_untranslated(cx, &cx.instantiate(&ours, &theirs.parameters), &theirs)
}

/// Whether a compiled class narrows the result of `other` just as `method` does. Java 1.4 has no
/// covariant results, but a subclass must be able to follow a library that was compiled from newer
/// Java.
fn is_narrowed_by_library(cx: &Cx, method: Method, other: Method) -> bool {
    let symbols = cx.symbols();
    let name = cx.method_name(method);
    let result = cx.signature(method).result;
    let namesakes =
        symbols.lineage(method.class).flat_map(|class| symbols.declared_named(class, name));
    let mut compiled = namesakes.filter(|&namesake| symbols.method_node(namesake).is_none());
    result.is_reference()
        && cx.is_subtype(result, cx.signature(other).result)
        && compiled.any(|namesake| {
            cx.signature(namesake).result == result && cx.have_same_erasure(namesake, other)
        })
}

/// Checks the inherited methods of one signature that first meet in this class, where the class
/// does not override them (JLS 8.4.8.4). Returns whether they all agree.
fn check_inherited_pairs(cx: &Cx, class: Class, at: Node) -> bool {
    let header = cx.symbols().header(class);
    let object = cx.core().object;
    if header.interfaces.is_empty() || (header.interfaces.len() == 1 && cx.is_interface(class)) {
        return true;
    }

    // What the superclass implements too has met its methods there.
    let is_new_interface = |interface| {
        cx.is_interface(interface)
            && !cx.is_subclass(header.superclass.unwrap_or(object), interface)
    };
    let by_class = cx.supertype_namesakes(class).chunk_by(|a, b| a.class == b.class);
    by_class.filter(|methods| is_new_interface(methods[0].class)).flatten().all(|&wanted| {
        let is_declared = || {
            cx.symbols()
                .declared_like(class, wanted)
                .any(|method| cx.is_subsignature_in(class, method, wanted))
        };
        let is_rival = |&rival: &Method| {
            !cx.is_subclass(rival.class, wanted.class)
                && cx.is_subsignature_in(class, rival, wanted)
        };
        !cx.may_inherit(class, wanted)
            || is_declared()
            || cx.methods_like(class, wanted).filter(is_rival).all(|rival| {
                match cx.method_flags(rival).has(Flags::ABSTRACT) || cx.is_interface(rival.class) {
                    true => check_same_result(cx, class, [rival, wanted], at),
                    false => cx.is_interface(class) || check_override(cx, class, rival, wanted, at),
                }
            })
    })
}

/// Reports two inherited abstract or default methods if neither's result, nor a third method's,
/// serves for both. Returns whether they agree.
fn check_same_result(cx: &Cx, class: Class, methods @ [a, b]: [Method; 2], at: Node) -> bool {
    let [first, second] = as_members(cx, class, methods);
    if !takes_parameters_of(cx, first, second) && !takes_parameters_of(cx, second, first) {
        let message =
            diagnostics::inherited_parameters_differ(cx.show_member(a), cx.show_member(b));
        cx.report(Head(at), message)
            .maybe_label(cx.method_place(a), "one")
            .maybe_label(cx.method_place(b), "the other");
        return false;
    }

    let settles = |third: Method| {
        let third = cx.member(cx.types().this_type(class), third);
        cx.is_subsignature(third, second)
            && cx.is_result_substitutable(third, first)
            && cx.is_result_substitutable(third, second)
    };

    let agree = match cx.level {
        ..5 => {
            cx.types().is_same(cx.signature(a).result, cx.signature(b).result)
                || is_narrowed_by_library(cx, a, b)
                || is_narrowed_by_library(cx, b, a)
        }
        _ => {
            cx.is_result_substitutable(first, second)
                || cx.is_result_substitutable(second, first)
                || cx.methods_like(class, b).any(settles)
        }
    };

    if !agree {
        let message = diagnostics::inherited_results_differ(cx.show_member(a), cx.show_member(b));
        cx.report(Head(at), message)
            .maybe_label(cx.method_place(a), "one")
            .maybe_label(cx.method_place(b), "the other");
    }

    agree
}
