//! The enhanced `for` (JLS 14.14.2).

use crate::diagnostics;
use ablej_host::{Class, Cx, Kind, Node, Registry, Site, Type, ast};

pub(crate) fn register(registry: &mut Registry) {
    registry.type_rule(Kind::ForEach, |cx, node| {
        let each = ast::ForEach(cx, node);
        cx.check_new_variable(each.variable(), node);
        let element = element_type(cx, cx.value_type(each.group()))
            .or_else(|| report_not_iterable(cx, each.group()));
        if let Some(element) = element {
            check_element(cx, each.variable(), element, Site::Assignment);
        }
        Some(Type::VOID)
    });
}

/// `Iterable`, or `Collection` in a library that has none.
pub fn iterable(cx: &Cx) -> Option<Class> {
    cx.class_named("java.lang.Iterable").or_else(|| cx.class_named("java.util.Collection"))
}

/// The type of the elements of an array or an `Iterable`; `Object` for a raw one.
pub fn element_type(cx: &Cx, group: Type) -> Option<Type> {
    let types = cx.types();
    let site = cx.site_of(group);
    if site.is_unknown() {
        return Some(site);
    }
    if let Some(element) = site.element() {
        return Some(element);
    }

    let Some(form) = types.as_super(site, iterable(cx)?) else {
        // A class with an unknown supertype may well be iterable.
        return site.class().filter(|&class| cx.is_incomplete(class)).map(|_| Type::UNKNOWN);
    };
    Some(match types.arguments(form).first() {
        Some(&element) if element.is_wildcard() => types.upper_bound(element),
        Some(&element) => element,
        None => types.object(),
    })
}

/// The type that `var` gives a loop's variable.
pub fn variable_type(cx: &Cx, group: Node) -> Type {
    element_type(cx, cx.type_of(group)).map_or(Type::UNKNOWN, |element| cx.types().upward(element))
}

/// The type `Iterator<? extends element>`, or the raw `Iterator` before level 5.
pub fn iterator_type(cx: &Cx, element: Type) -> Option<Type> {
    let class = cx.class_named("java.util.Iterator")?;
    let argument = [cx.types().extends(element)];
    Some(cx.types().parameterized(class, &argument[..cx.type_parameters(class).len()]))
}

/// Reports a group that has no [elements](element_type).
pub fn report_not_iterable<T>(cx: &Cx, group: Node) -> Option<T> {
    let wanted = cx.class_name(iterable(cx)?);
    let found = cx.show(cx.type_of(group));
    cx.report(group, diagnostics::not_iterable(wanted, found));
    None
}

/// Checks that an element converts to the type of the loop's variable. `None` after an error.
pub fn check_element(cx: &Cx, variable: Node, element: Type, site: Site) -> Option<()> {
    let ty = cx.type_of(variable);
    if cx.type_converts(element, ty, site) {
        return Some(());
    }

    let (element, ty) = cx.show_apart(element, ty);
    cx.report(variable, diagnostics::element_mismatch(element, ty));
    None
}
