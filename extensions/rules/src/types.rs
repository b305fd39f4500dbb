//! The types that rule files declare, and their conversions.

use crate::compile::term::{Instance, Term};
use crate::compile::{Rules, Writer};
use crate::diagnostics;
use crate::file::RuleKind;
use crate::set::{RuleId, RuleSet, TypeId};
use crate::uses::{self, Application};
use ablej_host::{Conversion, Cx, Family, Kind, Node, Registry, Site, Type, TypeKind, ast};
use std::sync::Arc;

/// The data of such a type is its [`TypeId`].
pub(crate) static KIND: TypeKind = TypeKind("rule file's type");

/// Starts an [`unmistakable_name`].
const UNMISTAKABLE: &str = "ruleType$";

pub(crate) fn id_of(cx: &Cx, ty: Type) -> Option<TypeId> {
    cx.type_data(ty, &KIND).copied()
}

/// A name for a type in generated text, which no class of the user's has.
pub(crate) fn unmistakable_name(id: TypeId) -> String {
    format!("{UNMISTAKABLE}{id}")
}

pub(crate) fn register(registry: &mut Registry, set: &Arc<RuleSet>) {
    for kind in [Kind::TypeName, Kind::Name] {
        let set = set.clone();
        registry.claim(kind.production(), move |cx, node| claim(cx, &set, node));
    }

    let has_types = set.types().next().is_some();
    if has_types {
        let for_writing = set.clone();
        let for_reading = set.clone();
        registry.stores_type(
            &KIND,
            move |cx, ty| id_of(cx, ty).map_or(String::new(), |id| stored_name(&for_writing, id)),
            move |cx, text| {
                let (id, ..) =
                    for_reading.types().find(|&(id, ..)| stored_name(&for_reading, id) == text)?;
                Some(resolve(cx, Rules::of(cx, &for_reading), cx.root(), None, &Term::Own(id)))
            },
        );
        registry.check(Kind::ParameterizedType.production(), check_type_arguments);
    }

    if has_types || set.rules().any(|(_, rule)| rule.kind.is_conversion()) {
        let families = [Family::Host, Family::Of(&KIND)];
        for (from, to) in families.into_iter().flat_map(|from| families.map(|to| (from, to))) {
            let for_test = set.clone();
            let for_converting = set.clone();
            uses::generating(registry.conversion(
                from,
                to,
                move |cx, conversion| {
                    conversion.site == Site::Text
                        || !applicable(cx, &for_test, conversion).is_empty()
                },
                move |cx, value, conversion| {
                    convert(cx, &for_converting, value, conversion)
                        .unwrap_or_else(|| cx.erroneous(value))
                },
            ));
        }
    }
}

/// How a class file names a type, such as `money.cents`.
fn stored_name(set: &RuleSet, id: TypeId) -> String {
    let (file, declared) = set.declared_type(id);
    format!("{}.{}", set.files[file].name, declared.name)
}

fn resolve(cx: &Cx, rules: &Rules, at: Node, inside: Option<usize>, term: &Term) -> Type {
    Instance { cx, rules, at, arguments: &[], inside }.resolve(term)
}

/// Gives a meaning to a simple name that is no type of Java's.
fn claim(cx: &Cx, set: &Arc<RuleSet>, node: Node) -> Option<Node> {
    let name = cx.name(node);
    let is_type =
        cx.child(node, 0).is_none() && (cx.kind(node) == Kind::TypeName || cx.is_target(node));
    is_type.then_some(())?;

    let number = name.as_str().strip_prefix(UNMISTAKABLE).and_then(|number| number.parse().ok());
    let mut named: Vec<_> =
        set.types().filter(|&(id, _, it)| it.name == name || Some(id) == number).collect();
    let writer = if named.is_empty() { Rules::writer_of_file(cx) } else { uses::writer(cx, node) };
    let inside = writer.file(set).filter(|_| number.is_none());
    if let Some(own) = inside {
        named.retain(|&(_, file, _)| file == own || set.requires(own, file));
    }

    match named[..] {
        // A rule file has no package, so it may name a class that has none either.
        [] if writer != Writer::User => {
            Some(cx.type_node(node, cx.class_named(name.as_str())?.into()))
        }
        [] => None,
        [(id, ..)] if cx.kind(node) == Kind::TypeName || is_class_of_rule(cx, set, node) => {
            let rules = Rules::of(cx, set);
            let ty = resolve(cx, rules, node, inside, &Term::Own(id));
            Some(if ty.is_unknown() { cx.erroneous(node) } else { cx.type_node(node, ty) })
        }
        [(_, first, _), (_, second, _), ..] if cx.kind(node) == Kind::TypeName => {
            cx.report(
                node,
                diagnostics::type_in_two_files(name, set.files[first].name, set.files[second].name),
            );
            Some(cx.erroneous(node))
        }
        _ => None,
    }
}

/// Whether the name starts a pattern such as `money.of($n)`. Otherwise it may be a package's.
fn is_class_of_rule(cx: &Cx, set: &RuleSet, name: Node) -> bool {
    use crate::file::{Receiver, Shape};
    let receiver = Receiver::Class(cx.name(name));
    cx.parent(name).is_some_and(|parent| {
        let shapes =
            [Shape::Call(receiver, cx.name(parent)), Shape::Field(receiver, cx.name(parent))];
        shapes.iter().any(|&shape| !set.with_shape(shape).is_empty())
    })
}

/// The host refuses a primitive representation by itself.
fn check_type_arguments(cx: &Cx, node: Node) {
    for argument in ast::ParameterizedType(cx, node).arguments().filter(|&it| !cx.is_generated(it))
    {
        let ty = cx.type_of(argument);
        if cx.is_of_kind(ty, &KIND)
            && cx.types().is_object(ty)
            && !cx.type_converts(ty, cx.object_type(), Site::Assignment)
        {
            cx.report(argument, diagnostics::type_is_no_object(cx.show(ty)));
        }
    }
}

/// The rules that make a conversion, each with the type of its hole. Only Java's own conversions
/// lead to a hole or from a result, so that conversions do not chain.
fn applicable(cx: &Cx, set: &Arc<RuleSet>, conversion: &Conversion) -> Vec<(RuleId, Type)> {
    let serves = |kind| match conversion.site {
        Site::Text => kind == RuleKind::Text,
        Site::Cast => matches!(kind, RuleKind::Implicit | RuleKind::Explicit),
        Site::Member => false,
        _ => kind == RuleKind::Implicit,
    };
    let at = conversion.value.unwrap_or(cx.root());
    let writer = uses::writer(cx, at);
    let usable =
        set.conversions().filter(|&id| serves(set.rule(id).kind) && writer.may_use(set, id));
    let fitting = usable.filter_map(|id| {
        let rules = Rules::of(cx, set);
        let compiled = rules.compiled(id)?;
        let view = |term| resolve(cx, rules, at, writer.file(set), term);
        let hole = view(compiled.hole_types[0].as_ref()?);
        let fits = cx.java_converts(conversion.from, hole, Site::Argument)
            && cx.is_subtype(view(compiled.result.as_ref()?), conversion.to);
        fits.then_some((id, hole))
    });
    fitting.collect()
}

fn convert(cx: &Cx, set: &Arc<RuleSet>, value: Node, conversion: &Conversion) -> Option<Node> {
    let rules = Rules::of(cx, set);
    let fitting = applicable(cx, set, conversion);
    let result = |id| {
        rules
            .compiled(id)
            .and_then(|it| it.result.as_ref())
            .map(|it| resolve(cx, rules, value, None, it))
    };

    // The narrower hole wins, or the one that takes the value by subtyping alone. Of rules with
    // the same hole, that whose result is exactly the wanted type does.
    let beats = |(ours, our_hole): (RuleId, Type), (theirs, their_hole): (RuleId, Type)| {
        let takes_as_subtype = |hole| cx.is_subtype(conversion.from, hole);
        match our_hole == their_hole {
            true => result(ours) == Some(conversion.to) && result(theirs) != result(ours),
            false => {
                cx.is_subtype(our_hole, their_hole)
                    || (takes_as_subtype(our_hole) && !takes_as_subtype(their_hole))
            }
        }
    };
    let best: Vec<_> =
        fitting.iter().filter(|&&rule| !fitting.iter().any(|&other| beats(other, rule))).collect();

    let message = match best[..] {
        [&(rule, _)] => {
            rules.note_use(cx, rule);
            return Application::of_conversion(cx, set, rule, value).forward(cx);
        }
        [&(first, _), &(second, _), ..] => diagnostics::tie(set.show(first), set.show(second)),
        [] => diagnostics::no_text_rule(cx.show(conversion.from)),
    };
    cx.report(value, message);
    None
}
