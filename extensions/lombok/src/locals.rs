//! What Lombok does inside code: `val`, `var`, `@Cleanup` and `@SneakyThrows`.

use crate::diagnostics;
use crate::marks::{self, Mark, Written};
use ablej_host::{Cx, Flags, Head, Kind, Member, Name, Node, Registry, Site, Type, ast};

pub fn register(registry: &mut Registry) {
    registry.refine(Kind::Declarator, inferred_type);
    registry.refine(Kind::Parameter, inferred_type);
    registry.exceptions(change_exceptions);
}

/// The modifiers that the type `val` or `var` gives a local declaration or a loop's variable.
pub fn implied_flags(cx: &Cx, declaration: Node) -> Flags {
    // A local declaration has its type in the same place as a parameter.
    let written = ast::Parameter(cx, declaration).ty();
    let is = |qualified| marks::names_class(cx, written, qualified);
    let flags = if is("lombok.val") {
        Flags::INFERRED | Flags::FINAL
    } else {
        Flags::INFERRED.when(is("lombok.var") || is("lombok.experimental.var"))
    };
    flags.when(cx.kind(declaration) == Kind::Local || loop_of(cx, declaration).is_some())
}

fn loop_of(cx: &Cx, variable: Node) -> Option<Node> {
    cx.parent_of_kind(variable, Kind::ForEach)
}

fn inferred_type(cx: &Cx, variable: Node, written: Type) -> Type {
    let is_lombok =
        written.class().is_some_and(|it| cx.package_of(it).as_str().starts_with("lombok"));
    if !is_lombok || !cx.flags(variable).has(Flags::INFERRED) {
        return written;
    }

    let ty = match loop_of(cx, variable) {
        Some(each) => element_type(cx, cx.type_of(ast::ForEach(cx, each).group())),
        None => initial_type(cx, variable),
    };
    cx.types().upward(ty)
}

fn initial_type(cx: &Cx, variable: Node) -> Type {
    let name = cx.name(variable);
    let Some(value) = ast::Declarator(cx, variable).value() else {
        cx.report(Head(variable), diagnostics::no_initializer(name));
        return Type::UNKNOWN;
    };

    let kind = cx.kind(cx.unparenthesized(value));
    if matches!(kind, Kind::ArrayInitializer | Kind::Lambda | Kind::MethodReference) {
        cx.give_target(value, Type::UNKNOWN, Site::Initializer);
        cx.report(Head(variable), diagnostics::initializer_needs_type(name));
        return Type::UNKNOWN;
    }

    let ty = cx.value_type(value);
    match ty.class() {
        _ if ty == Type::NULL && cx.level() < 10 && cx.flags(variable).has(Flags::FINAL) => {
            cx.object_type()
        }
        _ if ty == Type::NULL => {
            cx.report(Head(variable), diagnostics::initializer_needs_type(name));
            Type::UNKNOWN
        }
        // Before javac had `var`, Lombok had to write the type, and an anonymous class has no name.
        Some(class) if cx.level() < 10 && cx.class_name(class) == Name::EMPTY => {
            cx.direct_supertypes(class).last().copied().unwrap_or(ty)
        }
        _ => ty,
    }
}

/// The loop itself reports a group that has no elements.
fn element_type(cx: &Cx, group: Type) -> Type {
    let types = cx.types();
    let site = types.capture(types.beyond_variables(group));
    let of_iterable = || {
        let form = types.as_super(site, cx.class_named("java.lang.Iterable")?)?;
        Some(types.arguments(form).first().copied().unwrap_or(types.object()))
    };
    site.element().or_else(of_iterable).unwrap_or(Type::UNKNOWN)
}

/// The name of the method that `@Cleanup` calls, and that method if the variable has it.
pub fn cleanup_method(written: Written, variable: Node) -> (Name, Option<Member>) {
    let cx = written.cx;
    let name = Name::new(written.nonempty_text("value").as_deref().unwrap_or("close"));
    let mut members = cx.members_named(cx.erased(cx.type_of(variable)), name).into_iter();
    let takes_nothing = |member: &Member| {
        let is_varargs = cx.method_flags(member.method).has(Flags::VARARGS);
        cx.signature(member.method).parameters.len() == usize::from(is_varargs)
    };
    (name, members.find(takes_nothing))
}

fn change_exceptions(cx: &Cx, declaration: Node, thrown: &mut Vec<Type>) {
    for (mark, written) in marks::all_on(cx, declaration) {
        match mark {
            Mark::SneakyThrows => {
                let listed = written.classes("value");
                let is_listed = |ty| listed.iter().any(|&it| cx.is_subtype(ty, cx.type_of(it)));
                thrown.retain(|&ty| !listed.is_empty() && !is_listed(ty));
            }
            Mark::Cleanup if cx.kind(declaration) == Kind::Local => {
                let variables = ast::Local(cx, declaration).declarators();
                for member in variables.filter_map(|variable| cleanup_method(written, variable).1) {
                    thrown.extend(&cx.member_signature(member, &[]).throws);
                }
            }
            _ => {}
        }
    }
}
