//! The type arguments with which a template is filled.

use super::Application;
use ablej_host::{Cx, Site, Type};

/// The inferred type arguments, with a supertype for each that the template must spell and that has
/// no name, such as the common type of `1` and `2.5`. `expected` is the type that the use's place
/// asks for.
///
/// Elsewhere a wildcard stands for such a type. That would not do for `new ArrayList<T>()`.
pub(super) fn nameable(
    cx: &Cx,
    application: &Application,
    mut arguments: Vec<Type>,
    expected: Option<Type>,
) -> Vec<Type> {
    for index in 0..arguments.len() {
        let ty = arguments[index];
        if ty.is_unknown() || cx.nameable(ty, application.at) == ty {
            continue;
        }
        if !is_spelt_as_argument(cx, application, index) || is_fixed_by_hole(cx, application, index)
        {
            continue;
        }

        let parts = cx.types().parts(cx.types().upward(ty));
        let supertypes: Vec<Type> = parts.map(|part| cx.nameable(part, application.at)).collect();
        let fitting = supertypes.iter().find(|&&supertype| {
            let mut tried = arguments.clone();
            tried[index] = supertype;
            expected.is_some_and(|expected| fits(cx, application, &tried, expected))
        });
        arguments[index] = fitting.or(supertypes.first()).copied().unwrap_or(ty);
    }

    arguments
}

fn is_spelt_as_argument(cx: &Cx, application: &Application, index: usize) -> bool {
    let template = &application.compiled(cx).template;
    template.terms().any(|term| term.has_as_argument(index))
        || template.type_arguments().any(|term| term.mentions(|other| other == index))
}

/// A `List<T>` hole takes no list of a subtype of `T`.
fn is_fixed_by_hole(cx: &Cx, application: &Application, index: usize) -> bool {
    application.compiled(cx).hole_types.iter().flatten().any(|term| term.has_as_argument(index))
}

fn fits(cx: &Cx, application: &Application, arguments: &[Type], expected: Type) -> bool {
    application.compiled(cx).result.as_ref().is_some_and(|result| {
        let result = application.instance(cx, arguments).resolve(result);
        cx.type_converts(result, expected, Site::Assignment)
    })
}
