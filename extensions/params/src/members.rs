//! The members that every file sees for a declaration with defaults: the overloads that leave out
//! the last ones, and for a method that can be overridden a getter for each.

use crate::declaration::{Declaration, canonical_constructor};
use crate::defaults::{self, Defaults, getter_name, is_overridable};
use crate::syntax::DEFAULT;
use ablej_host::{Class, Cx, Flags, Kind, Method, NewMembers, NewMethod, Registry};

pub(crate) fn register(registry: &mut Registry) {
    registry.members(add_members);
    registry.declarations_only_in(|cx| !cx.nodes_of(&DEFAULT).is_empty());
}

fn add_members(cx: &Cx, class: Class, members: &mut NewMembers) {
    let methods = cx.declared_methods(class).filter_map(|method| cx.method_declaration(method));
    let nodes = cx.class_declaration(class).into_iter().chain(methods);
    for declaration in nodes.filter_map(|node| Declaration::of(cx, node)) {
        if rival_defaults(&declaration).is_none() {
            add_overloads(&declaration, members);
            add_getters(&declaration, members);
        }
    }
}

/// The method whose defaults the declaration has already, so that it may not state any: one that it
/// overrides, or itself as a canonical constructor.
pub(crate) fn rival_defaults(declaration: &Declaration) -> Option<Method> {
    let cx = declaration.cx;
    let method = declaration.method()?;
    match cx.kind(declaration.node) {
        Kind::Method => Some(Defaults::inherited(cx, method.class, method)?.method),
        Kind::Constructor => {
            Declaration::of(cx, cx.class_declaration(method.class)?)?;
            canonical_constructor(cx, method.class).filter(|&canonical| canonical == method)
        }
        _ => None,
    }
}

/// The modifiers of a method that is added for the declaration and takes over its access.
pub(crate) fn shared_flags(declaration: &Declaration) -> Flags {
    let flags = declaration.flags() & (Flags::ACCESS | Flags::STATIC);
    let is_in_interface = declaration.class().is_some_and(|it| declaration.cx.is_interface(it));
    flags | Flags::DEFAULT.when(is_in_interface && !flags.has(Flags::STATIC | Flags::PRIVATE))
}

/// An overload is final wherever that means something, so that javac refuses to override it too.
pub(crate) fn overload_flags(declaration: &Declaration) -> Flags {
    let flags = shared_flags(declaration);
    let class = declaration.class().map_or(Flags::NONE, |it| declaration.cx.class_flags(it));
    let is_open = !declaration.is_constructor()
        && !class.has(Flags::FINAL)
        && !flags.has(Flags::STATIC | Flags::PRIVATE | Flags::DEFAULT);
    flags | Flags::FINAL.when(is_open)
}

/// A getter is private unless other classes need it. A protected method's is public, since an
/// overriding method may be.
pub(crate) fn getter_flags(declaration: &Declaration, method: Method) -> Flags {
    let cx = declaration.cx;
    let flags = shared_flags(declaration);
    let with_access = |access: Flags| flags.without(Flags::ACCESS) | access;
    match is_overridable(cx, method) {
        true if flags.has(Flags::PROTECTED) => with_access(Flags::PUBLIC),
        false if !cx.is_interface(method.class) || cx.level() >= 9 => with_access(Flags::PRIVATE),
        _ => flags,
    }
}

/// Gives an added method the declaration's type parameters and its first `count` parameters.
fn with_parameters(declaration: &Declaration, mut method: NewMethod, count: usize) -> NewMethod {
    let cx = declaration.cx;
    for parameter in declaration.type_parameters() {
        let variable = cx.declared_type(parameter);
        method = method.type_parameter(variable, cx.types().upper_bound(variable));
    }
    for &parameter in &declaration.parameters[..count] {
        method = method.parameter_like(cx.name(parameter), cx.type_of(parameter), parameter);
    }
    method.origin(declaration.node)
}

fn add_overloads(declaration: &Declaration, members: &mut NewMembers) {
    let cx = declaration.cx;
    let flags = overload_flags(declaration);
    let signature = declaration.method().map(|method| cx.signature(method));
    for arity in declaration.overload_arities() {
        let overload = match signature.filter(|_| !declaration.is_constructor()) {
            Some(signature) => NewMethod::new(declaration.name(), flags, signature.result)
                .annotated_like(declaration.node),
            None => NewMethod::constructor(flags).calling_constructor(),
        };
        let thrown = signature.map_or(&[][..], |signature| &signature.throws);
        members.add_method(with_parameters(declaration, overload, arity).throws(thrown));
    }
}

fn add_getters(declaration: &Declaration, members: &mut NewMembers) {
    let cx = declaration.cx;
    let method = declaration.method().filter(|_| !declaration.is_constructor());
    let Some(method) = method.filter(|&method| is_overridable(cx, method)) else { return };

    let rank = defaults::rank(declaration);
    for index in declaration.defaulted() {
        let parameter = declaration.parameters[index];
        let name = getter_name(declaration.name(), rank, cx.name(parameter));
        let getter = NewMethod::new(name, getter_flags(declaration, method), cx.type_of(parameter));
        members.add_method(with_parameters(declaration, getter, index));
    }
}
