//! Completes the imported methods after a dot.

use crate::imports;
use ablej_host::editor::{Assistant, Category, Proposal};
use ablej_host::{Cx, Kind, Member, Name, Node, Site, Symbol, Type, ast};

pub(crate) struct ExtensionMethods;

impl Assistant for ExtensionMethods {
    fn proposals(&self, cx: &Cx, node: Node) -> Vec<Proposal> {
        let Some(receiver) = receiver_type(cx, node) else { return Vec::new() };

        let mut names: Vec<Name> = Vec::new();
        for import in imports::all(cx) {
            match import.only {
                Some(name) => names.push(name),
                None => names.extend(imports::method_names(cx, import.class)),
            }
        }
        names.sort_by_key(|name| name.as_str());
        names.dedup();

        let proposal = |name: Name| {
            let mut members = imports::methods_named(cx, name);
            members.retain(|&member| may_take(cx, node, member, receiver));
            let arity = |member: &Member| cx.signature(member.method).parameters.len();
            let shortest = members.into_iter().min_by_key(arity)?;
            Some(Proposal::new(name, Category::Method, cx.show_member(shortest.method)))
        };
        names.into_iter().filter_map(proposal).collect()
    }
}

/// The type of the value before the dot, or of what stands before `::`.
fn receiver_type(cx: &Cx, word: Node) -> Option<Type> {
    let target = match cx.kind(word) {
        Kind::Select => ast::Select(cx, word).target(),
        Kind::MethodReference => ast::MethodReference(cx, word).target(),
        Kind::Identifier => ast::Call(cx, cx.parent_of_kind(word, Kind::Call)?).target()?,
        _ => return None,
    };

    let is_value = cx.symbol(target) != Symbol::Type || cx.kind(word) == Kind::MethodReference;
    let ty = cx.type_of(target);
    (is_value && cx.kind(target) != Kind::Super && !ty.is_unknown()).then_some(ty)
}

/// Whether the method is accessible and its first parameter suits the receiver, apart from type
/// arguments.
fn may_take(cx: &Cx, at: Node, member: Member, receiver: Type) -> bool {
    let method = member.method;
    let first = cx.types().erasure(cx.signature(method).parameters[0]);
    cx.may_access(at, method.class, cx.method_flags(method), None)
        && cx.type_converts(receiver, first, Site::Argument)
}
